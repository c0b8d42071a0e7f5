"""The table of every station's working."""

import shutil

import pytest

import springline
from support import DATA, edit

PLATES = DATA / "faults" / "files" / "plate-columns-collide"


@pytest.mark.parametrize(
    ("names", "endings"),
    [
        (("web", "crest (+)", "crest (-)"), ("web", "crest_3", "crest_4")),
        (("web", "crest", "crest"), ("web", "crest_3", "crest_4")),
        (("web", "crest's", "crest"), ("web", "crest_3", "crest_4")),
        (("+", "-", "crest"), ("2", "3", "crest")),
        (("crest 3", "crest+", "crest-"), ("crest_3", "crest_4", "crest_5")),
        (("crest (3)", "crest", "crest"), ("crest_3_2", "crest_3_3", "crest_4")),
    ],
)
def test_plates_with_like_names_keep_their_own_columns(tmp_path, names, endings):
    def stations(folder, plates):
        job = shutil.copytree(PLATES, tmp_path / folder) / "job.toml"
        before = ('"web"', '"crest (+)"', '"crest (-)"')
        edit(job, *((old, f'"{new}"') for old, new in zip(before, plates, strict=True)))
        return springline.check(job).stations

    found, plain = stations("like", names), stations("plain", "abc")
    assert len(found.columns) == len(plain.columns) == 57
    assert found.set_axis(plain.columns, axis=1).equals(plain)
    for ending, letter in zip(endings, "abc", strict=True):
        assert found[f"slenderness_thrust_{ending}"].equals(plain[f"slenderness_thrust_{letter}"])
