"""Sample files of each format that springline parses itself, and reading them once damaged."""

import gzip
import json
from pathlib import Path

import springline
from abaqus_files import Model
from support import DATA, SAMPLES, SIGNS, chamber_forces

ABAQUS = {"model_units": "lbf-in"}

WHOLE = SIGNS | {"width": "1 m"}
SOLVER_TABLES = {
    "ansys-listing": (
        "a.lis",
        SIGNS | ABAQUS | {"columns": {"thrust": "SMIS1", "moment": "SMIS3"}},
    ),
    "displacements-in-own-table": ("a-merged.txt", SIGNS),
    "element-ends-i-j": ("a.csv", WHOLE),
    "ends-taken-as-cases": ("a.csv", SIGNS | ABAQUS),
    "labels-on-first-row-only": ("a.txt", WHOLE),
    "pasted-unit-row": ("a.txt", SIGNS),
    "text-labels": ("a.csv", SIGNS),
    "z-up-displacements": ("a.csv", SIGNS),
    "cases-merged": ("a.csv", SIGNS | {"case": "Traffic"}),
    "end-moments-beside-middle": ("a.csv", SIGNS),
    "end-moments-m1-m2": ("b.csv", SIGNS | ABAQUS),
    "fortran-exponents": ("b.csv", SIGNS),
    "fused-numbers": (
        "a.lis",
        SIGNS | ABAQUS | {"columns": {"thrust": "SMIS1, SMIS14", "moment": "SMIS3, SMIS16"}},
    ),
    "headings-one-space-apart": ("a.txt", WHOLE),
    "sap-nonlinear-max-min": ("a.csv", WHOLE),
    "second-block-dropped": ("a.txt", SIGNS),
    "shell-table-as-beam": (
        "a.csv",
        SIGNS | ABAQUS | {"columns": {"thrust": "SF2", "moment": "SM2"}},
    ),
    "staad-page-heading": ("a.anl", WHOLE),
    "x-along-member": ("a.csv", SIGNS | ABAQUS),
}


def formats():
    """For each format: the files, the one to damage, the one to read, and the options."""
    cande = {
        f"a{ending}": gzip.decompress((DATA / "cande" / f"arch_basic{ending}.gz").read_bytes())
        for ending in (".out", "_BeamResults.xml")
    }
    plastic = {"a.out": gzip.decompress((DATA / "cande" / "design_mode.out.gz").read_bytes())}
    abaqus = {file.name: file.read_bytes() for file in (SAMPLES / "abaqus-chamber").iterdir()}
    wall = chamber_forces().query("case == 'live'")
    beams = Model(wall, wall.thrust.to_numpy()[1:], wall.moment.to_numpy()[1:], "B32", seed=1)
    report = {
        "a.csv": beams.csv_report().encode(),
        "a.inp": beams.deck("1,2\n0,0,0,0,0,1,0\n").encode(),
    }
    table = wall.assign(group=1).to_csv(index=False, sep=";", decimal=",").encode()
    export = (
        b"record,step,increment,instance,label,point,name,value\nsetting,,,,,,model_units,N-mm\n"
        b"element,,,A,1,,B22,1 2 3\nnode,,,A,1,,,0 0\nnode,,,A,2,,,5 5\nnode,,,A,3,,,10 0\n"
        b"set,,,A,1,,W,\nforce,S,1,A,1,1,SF1,-1\nforce,S,1,A,1,1,SM1,1\nforce,S,1,A,1,2,SF1,-1\n"
        b"force,S,1,A,1,2,SM1,1\ndisplacement,S,1,A,1,,U2,1\nend,,,,,,,\n"
    )
    recorders = {
        f"{name}.xml": gzip.decompress((DATA / "opensees" / f"plane3_{name}.xml.gz").read_bytes())
        for name in ("force", "section_force", "disp")
    }
    xml = "a_BeamResults.xml"
    # Doubled voids, with an insert so that the count before parsing is made too.
    drawing = gzip.decompress((DATA / "faults/drawings/doubled-void.dxf.gz").read_bytes()).replace(
        b"ENTITIES\n",
        b"BLOCKS\n0\nBLOCK\n2\nB\n0\nPOINT\n10\n0\n20\n0\n0\nENDBLK\n0\nENDSEC\n"
        b"0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB\n10\n0\n20\n0\n70\n2\n44\n9\n",
    )
    solvers = {
        f"{name} table": (
            {file: (DATA / "faults/tables" / name / file).read_bytes()},
            file,
            file,
            own,
        )
        for name, (file, own) in SOLVER_TABLES.items()
    }
    ccx = {
        name: gzip.decompress((DATA / "calculix" / "beams" / f"{name}.gz").read_bytes())
        for name in ("b32r.frd", "b32r.inp", "u1.dat", "u1.inp")
    }
    return solvers | {
        "xml": (cande, xml, xml, {}),
        "xml alone": ({xml: cande[xml]}, xml, xml, {}),
        "out beside": (cande, "a.out", xml, {}),
        "out": (plastic, "a.out", "a.out", {}),
        "dat": (abaqus, "long.dat", "long.dat", ABAQUS),
        "dat alone": ({"a.dat": abaqus["long.dat"]}, "a.dat", "a.dat", ABAQUS | SIGNS),
        "rpt": (abaqus, "shoulder.rpt", "shoulder.rpt", ABAQUS),
        "inp": (abaqus, "chamber.inp", "long.dat", ABAQUS),
        "space inp": (report, "a.inp", "a.csv", ABAQUS),
        "csv report": (report, "a.csv", "a.csv", ABAQUS),
        "export": ({"a.csv": export}, "a.csv", "a.csv", {}),
        "frd": (ccx, "b32r.frd", "b32r.frd", ABAQUS),
        "frd's inp": (ccx, "b32r.inp", "b32r.frd", ABAQUS),
        "U1 dat": (ccx, "u1.dat", "u1.dat", ABAQUS),
        "U1 inp": (ccx, "u1.inp", "u1.dat", ABAQUS),
        "table": ({"a.csv": table}, "a.csv", "a.csv", ABAQUS | SIGNS),
        "recorder": (recorders, "force.xml", "force.xml", ABAQUS),
        "section recorder": (recorders, "section_force.xml", "section_force.xml", ABAQUS),
        "node recorder": (recorders, "disp.xml", "force.xml", ABAQUS),
        "job": (abaqus, "job.toml", "job.toml", None),
        "dxf": ({"a.dxf": drawing}, "a.dxf", "a.dxf", {}),
    }


def outcome(folder, case, content):
    """The result as strict JSON, or None for a refusal. Anything else is a fault."""
    files, damaged, target, options = case
    for name, data in (files | {damaged: content}).items():
        Path(folder, name).write_bytes(data)
    path = Path(folder, target)
    try:
        if path.suffix == ".dxf":
            return json.dumps(springline.read_section(path).to_dict("us"), allow_nan=False)
        result = springline.check(path) if options is None else springline.read(path, **options)
    except springline.InputError as error:
        refused = error
    else:
        return json.dumps(result.to_dict(), allow_nan=False)
    assert refused.remedy
    assert target in refused.cause
    return None
