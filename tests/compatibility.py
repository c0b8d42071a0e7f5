"""What a user of format 1 can rely on, observed alike when it is recorded and when it is tested."""

import csv
import inspect
import io
import json
import shutil
from pathlib import Path

import click
from click.testing import CliRunner

import springline
from springline.cli import main

RECORDED = Path(__file__).parent / "data" / "format-1"
# Each release, and the folder of the jobs that only later ones take.
RELEASES = {"c8c7d37": ("second-release/",), "01a648b": ()}
JOBS = sorted(path.relative_to(RECORDED / "jobs").as_posix() for path in RECORDED.rglob("*.toml"))
COVER_STUDY = [job for job in JOBS if job.startswith("cover-study/")]
SINGLE_JOBS = [job for job in JOBS if job not in COVER_STUDY]
PIPE_RUN = "cande-pipe/hdpe_service_BeamResults.xml.gz"
EXPORTS = {"exported/pipe.xlsx": "us", "exported/pipe.csv": "si"}

COMMANDS = {
    "check-many": ["check", "hdpe-pipe/job.toml", "absent.toml", "ductile-iron/job.toml"],
    "study-cover": ["study", *COVER_STUDY, "--by", "soil.cover"],
    "study-closed-form": [
        *("study", "hdpe-pipe/job.toml", "every-key/pipe-deep.toml", "--by", "soil.cover")
    ],
    "fill-heights": [
        *("fill-heights", "hdpe-pipe/job.toml", "--embedment", "Sn-95", "--embedment", "Cl-85")
    ],
    "bearing": ["bearing", "f2787-x2/job.toml", "--cover", "2 ft:8 ft:3 ft", "--subgrade", "3 ksf"],
    "bearing-as5100": ["bearing", "every-key/as5100-cande.toml"],
    "loads-f2787": ["loads", "--code", "astm-f2787", "--cover", "3 ft"],
    "loads-as5100": ["loads", "--code", "as5100", "--cover", "600 mm", "--units", "si"],
    "loads-pipe": [
        *("loads", "--code", "aashto-12.12", "--cover", "2 ft", "--diameter", "36 in"),
        *("--vehicle", "hs-25"),
    ],
    "loads-job": ["loads", "every-key/f2787-cande.toml", "--cover", "2 ft"],
    "read-cande": ["read", PIPE_RUN, "--units", "si"],
    "read-abaqus": [
        *("read", "abaqus-chamber/crown.dat", "--mesh", "abaqus-chamber/chamber.inp"),
        *("--model-units", "lbf-in", "--group", "CHAMBER-1", "--step", "2"),
    ],
    "read-table": [
        *("read", "dc780/results.csv", "--case", "dead_long"),
        *("--thrust-positive", "tension", "--moment-positive", "tension-inside"),
    ],
    **{f"read-{Path(file).suffix[1:]}-export": ["read", file] for file in EXPORTS},
    "section": ["section", "dxf-chamber/profile.dxf"],
    "section-gross": ["section", "dxf-chamber/profile.dxf", "--gross", "--units", "si"],
}

MEMBERS = {
    "Evaluation": (
        *("verdict", "governing", "rows", "closed_form", "least", "warnings", "overrides"),
        *("not_checked", "notes", "to_dict", "checks", "stations", "nodes", "whole_structure"),
    ),
    "Outcome": ("job", "verdict", "evaluation", "error"),
    "InputError": ("cause", "remedy"),
    "BeamResults": ("forces", "displacements", "warnings", "to_dict", "from_columns"),
    "Source": ("path", "head", "read_text", "read_bytes", "chunks"),
    "ReadOptions": (
        *("format", "group", "step", "increment", "mesh", "sheet", "case", "columns", "decimal"),
        *("model_units", "width", "thrust_positive", "moment_positive", "accept_unconverged"),
        *("thrust_sign", "moment_sign"),
    ),
}
CALLED_BY_USERS = (
    *("check", "check_many", "read", "read_section", "write_report"),
    *("InputError", "Reader", "Contents", "Source"),
)


def lay_out(folder):
    """Today's result files, under the jobs as they were stored."""
    shutil.copytree(Path(__file__).parents[1] / "samples", folder, dirs_exist_ok=True)
    shutil.copytree(RECORDED / "jobs", folder, dirs_exist_ok=True)


def invoke(*arguments):
    result = CliRunner().invoke(main, arguments)
    assert result.stdout, result.stderr
    return result


def printed(*arguments):
    result = invoke(*arguments, "--json")
    return {"status": result.exit_code, "json": json.loads(result.stdout)}


def tabulated(*arguments):
    """With the table's columns, and its lines of working where it has a row for each."""
    seen = printed(*arguments, "--table", "table.csv")
    table = csv.DictReader(io.StringIO(Path("table.csv").read_text(encoding="utf-8-sig")))
    Path("table.csv").unlink()  # one command does not write over another's table
    rows = list(table) if "symbol" in table.fieldnames else []
    lines = [[row["symbol"], row["name"], float(row["value"])] for row in rows]
    return seen | {"columns": table.fieldnames, "working": lines}


def observe(name):
    """A stored job's check, or one of COMMANDS."""
    arguments = COMMANDS.get(name, ["check", name])
    return (tabulated if arguments[0] in ("check", "fill-heights") else printed)(*arguments)


def command_line():
    def describe(parameter):
        return {
            "spellings": parameter.opts if isinstance(parameter, click.Option) else [],
            "required": parameter.required,
            "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "repeats": parameter.multiple,
            "choices": list(getattr(parameter.type, "choices", ())),
        }

    commands = {name: main.get_command(None, name) for name in main.list_commands(None)}
    return {
        name: [describe(parameter) for parameter in command.params]
        for name, command in {"": main, **commands}.items()
    }


def public_python():
    """The members are looked up on real objects, so one that is missing raises."""
    (outcome,) = springline.check_many(["cande-pipe/job.toml"])
    results = springline.read(PIPE_RUN)
    objects = (outcome, outcome.evaluation, results, springline.InputError("cause", "remedy"))
    objects += (springline.Source(Path(PIPE_RUN)), springline.ReadOptions())
    members = {
        f"{owner}.{name}": getattr(each, name)
        for owner, names in MEMBERS.items()
        for each in objects
        if isinstance(each, getattr(springline, owner))
        for name in names
    }
    exported = springline.__all__
    called = {name: getattr(springline, name) for name in CALLED_BY_USERS if name in exported}
    called |= {name: member for name, member in members.items() if callable(member)}
    return {
        "all": list(exported),
        "types": {name: _type_of(member) for name, member in members.items()},
        "columns": {
            name: list(member.columns)
            for name, member in members.items()
            if hasattr(member, "columns")
        },
        "signatures": {name: _parameters(each) for name, each in called.items()},
    }


def _type_of(member):
    return "Path" if isinstance(member, Path) else type(member).__name__


def _parameters(function):
    return [
        {"name": each.name, "kind": each.kind.name, "required": _is_required(each)}
        for each in inspect.signature(function).parameters.values()
    ]


def _is_required(parameter):
    return parameter.default is parameter.empty and not parameter.kind.name.startswith("VAR_")
