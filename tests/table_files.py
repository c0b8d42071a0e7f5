"""A table in each layout with the settings that read it, and tables written on the spot."""

import pytest

import springline
from support import DATA, SIGNS

TABLES = DATA / "faults" / "tables"
TENSION = SIGNS | {"thrust_positive": "tension"}
OUTSIDE = SIGNS | {"moment_positive": "tension-outside"}
METRE, N_MM = {"width": "1 m"}, {"model_units": "N-mm"}
SHELL = TENSION | N_MM | {"moment_positive": "tension-outside"}
ROBOT = SIGNS | METRE | {"columns": {"thrust": "FX"}}
ANSYS = TENSION | N_MM | {"columns": {"thrust": "SMIS1, SMIS14", "moment": "SMIS3, SMIS16"}}
CALCULIX = TENSION | N_MM | {"width": "100 mm"}
LAYOUTS = {
    "ansys-listing/a.lis": TENSION | N_MM | {"columns": {"thrust": "SMIS1", "moment": "SMIS3"}},
    "cases-merged/a.csv": TENSION | {"case": "Backfill"},
    "cases-merged/b.csv": ROBOT | {"case": 1},
    "displacements-in-own-table/a-merged.txt": TENSION,
    "distance-named-as-station/a.csv": TENSION | METRE | {"columns": {"station": "Distance"}},
    "element-ends-i-j/a.csv": TENSION | METRE,
    "end-moments-beside-middle/a.csv": SIGNS,
    "end-moments-m1-m2/a.csv": SIGNS,
    "end-moments-m1-m2/b.csv": OUTSIDE | N_MM | {"columns": {"thrust": "N1"}},
    "ends-taken-as-cases/a.csv": TENSION | {"model_units": "kN-m"},
    "etabs-element-column/a.csv": TENSION | METRE,
    "fortran-exponents/a.csv": SIGNS,
    "fortran-exponents/b.csv": SIGNS,
    "fused-numbers/a.lis": ANSYS,
    "headings-differ-by-case/a.csv": TENSION | N_MM | {"columns": {"shear": "Q"}},
    "headings-one-space-apart/a.txt": TENSION | METRE,
    "labels-on-first-row-only/a.txt": SIGNS | METRE,
    "member-end-forces/a.txt": SIGNS | METRE,
    "no-break-space-in-name/forces.csv": SIGNS | {"case": "dead load"},
    "no-station-column/a.csv": TENSION,
    "opensees-end-columns/a.csv": OUTSIDE | N_MM,
    "out-of-plane-moment/a.csv": TENSION | METRE,
    "pasted-unit-row/a.txt": TENSION,
    "plaxis-plate-table/a.txt": TENSION,
    "round-off-moment/a.csv": CALCULIX | {"columns": {"thrust": "SZZ", "moment": "SYZ"}},
    "sap-nonlinear-max-min/a.csv": TENSION | METRE,
    "second-block-dropped/a.txt": TENSION,
    "shell-table-as-beam/a.csv": SHELL | {"columns": {"thrust": "SF2", "moment": "SM2"}},
    "staad-page-heading/a.anl": OUTSIDE | METRE,
    "staad-units-line/a.anl": OUTSIDE | METRE,
    "text-labels/a.csv": TENSION,
    "total-row/forces.csv": SIGNS,
    "unit-mnm/a.csv": SIGNS | METRE,
    "unit-spellings/a.csv": TENSION,
    "x-along-member/a.csv": OUTSIDE | N_MM,
    "yz-plane-span/a.csv": TENSION | METRE,
    "z-up-displacements/a.csv": TENSION,
}


def read(folder, text, **options):
    """In lbf and inches unless the options say otherwise. None leaves a setting out."""
    (folder / "a.csv").write_text(text, encoding="utf-8", newline="")
    settings = SIGNS | {"model_units": "lbf-in"} | options
    return springline.read(folder / "a.csv", **{k: v for k, v in settings.items() if v is not None})


def refused(folder, text, **options):
    with pytest.raises(springline.InputError) as error:
        read(folder, text, **options)
    assert error.value.remedy
    return str(error.value)


def ids(notices):
    return [notice.id.removeprefix("results.") for notice in notices]


def fates_of_lines(ledger):
    """Each line's fates, of which there should be one."""
    fates = {}
    for entry in ledger.lines:
        for first, last in entry.ranges.tolist():
            for line in range(first, last + 1):
                fates.setdefault(line, []).append(entry.fate)
    return fates
