"""Trying many covers at once gives what checking each of them gives."""

from dataclasses import replace

import numpy as np
import pytest

from springline.codes import CODES
from springline.errors import InputError
from springline.evaluation.design import Design
from springline.evaluation.review import reviewed, wanted_checks
from springline.studies.fill_heights import at_cover, in_closed_form
from springline.working.findings import Findings
from support import DATA, SAMPLES

PIPES = [SAMPLES / "hdpe-pipe" / "job.toml", *sorted((DATA / "pipes").glob("*.toml"))]
PIPES = [path for path in PIPES if "aashto-12.12" in path.read_text(encoding="utf-8")]
each_pipe = pytest.mark.parametrize("path", PIPES, ids=lambda path: path.stem)


@each_pipe
@pytest.mark.slow
def test_every_adequacy_is_that_of_the_full_check(path):
    design, findings = Design.open(path), Findings("us")
    job = design.job
    covers = np.geomspace(6, 1200, 30).tolist()
    screen = CODES[job.code].many_covers(design.installation(findings), wanted_checks(job))
    for cover, glance in zip(covers, screen(reviewed(job, findings), covers), strict=True):
        try:
            checks = at_cover(design, cover).evaluate().made
        except InputError:
            assert glance is None
        else:
            # A check that no live load enters is made once for all the vehicles.
            expected = sorted({float(check.adequacy) for check in checks})
            assert sorted(set(glance.adequacies)) == pytest.approx(expected, rel=1e-12)


@each_pipe
@pytest.mark.slow
def test_the_limits_are_those_of_a_search_in_full(path, monkeypatch):
    design, soils = Design.open(path), ["Si-95"]
    job = design.job
    quick = in_closed_form(design, soils).to_dict()
    monkeypatch.setitem(CODES, job.code, replace(CODES[job.code], many_covers=None))
    assert quick == in_closed_form(design, soils).to_dict()


def test_progress_counts_the_embedments():
    calls = []
    in_closed_form(Design.open(PIPES[0]), ["Sn-95", "Si-90"], lambda *c: calls.append(c))
    assert [(done, total, doing.split()[-1]) for done, total, doing in calls] == [
        (0, 2, "Sn-95"),
        (1, 2, "Si-90"),
    ]
