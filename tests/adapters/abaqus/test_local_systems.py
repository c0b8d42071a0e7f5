"""The marks here are composed: no public file has displacements in a local system."""

import pytest

from support import refusal, sample


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("long.dat", "\n         8     ", "\n         8  TR "),
        ("long.dat", "\n         8     ", "\n         8*    "),
        ("long.dat", "\n         8     ", "\n         8  *  "),
        ("long.dat", "FOOT-  U1             U2 ", "FOOT-  U1*            U2*"),
        ("long.dat", "\n         8     ", "\n VALUES ARE IN LOCAL DIRECTIONS\n         8     "),
        ("shoulder.rpt", "Loc 1 :", "Coordinate system: CSYS-1\nLoc 1 :"),
        ("shoulder.rpt", "        U.U1", "U.U1 (Polar)"),
    ],
)
def test_displacements_in_a_local_system_are_refused(tmp_path, file, old, new):
    job = sample("abaqus-chamber", tmp_path)
    (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    assert "in a local system" in refusal("check", job)
