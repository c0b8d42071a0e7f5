"""A soil that is named by its class is answered with its name here."""

import pytest

from springline import InputError
from support import varied

NO_MODULUS = {"soil.constrained_modulus": None}


@pytest.mark.parametrize(
    ("sample", "key", "written", "words"),
    [
        ("cande-chamber", "soil.type", "Class II 95%", '"Sn-95"'),
        ("cande-chamber", "soil.type", "CLASS III, 90 % SPD", '"Si-90"'),
        ("cande-chamber", "soil.type", "Class I", '"Sn-100" here if it is compacted'),
        ("hdpe-pipe", "soil.type", "class-iv-85", '"Cl-85"'),
        ("hdpe-pipe", "soil.type", "Class 2 100%", '"Sn-100"'),
        ("hdpe-pipe", "soil.type", "Class I dumped", '"class-I-dumped" if dumped'),
        ("hdpe-pipe", "soil.type", "Class III 100%", "by its compaction here: .?Si-95"),
        ("hdpe-pipe", "soil.type", "Class V", "unfit"),
        ("model-chamber", "model.embedment.soil", "Class II 95%", '"SW95"'),
        ("model-chamber", "model.fill.soil", "ClassIV 80", '"CL80"'),
        ("model-pipe", "model.embedment.soil", "Class III 90%", '"ML90"'),
    ],
)
def test_a_class_is_refused_with_its_name(sample, key, written, words):
    with pytest.raises(InputError, match=words) as refusal:
        varied(sample, {key: written} | NO_MODULUS).evaluate()
    assert key in str(refusal.value)
