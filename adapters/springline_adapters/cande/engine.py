"""Running a deck in `cande-wrapper`'s build of CANDE, and judging the run by its report."""

import gzip
import os
import re
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

from springline.errors import InputError
from springline.files.scratch import full_temporary_folder, has_room, scratch_folder
from springline.files.source import Source
from springline_adapters.cande import supervisor
from springline_adapters.cande.beam_xml import parse_beam_xml
from springline_adapters.cande.records import VALUES
from springline_adapters.fortran import fortran_float

PACKAGE, TESTED_VERSION = "cande-wrapper", "0.2.1"
REPORT, BEAMS, MESH = ".out", "_BeamResults.xml", "_MeshResults.xml"
ROOM_FOR_A_RUN = 100  # MB, with the working files that are gone by the time that it has failed
# Its only unformatted files are the working files that it wrote itself.
_NO_ROOM = re.compile(
    rb"(?i)no space left|not enough space|quota exceeded|file too large|unformatted file"
)
_XML_END = re.compile(rb"</CANDE\w+Results>\s*\Z")
_STUDY = "To study the run, write its deck with `springline solve --decks-only`."
# The labels in this file are wrong: it is st5 that holds a quad's vertical stress.
_QUAD_STRESS = re.compile(r"QUAD</elemDispType>.*?<st5>([^<]*)", re.DOTALL)
_NODE_SWAY = re.compile(rb"<nodeXDisp>([^<]*)")
_NODE_RISE = re.compile(rb"<nodeYDisp>([^<]*)")
# A step, an exit code that says it has converged, and the iterations that it took.
_CONVERGED = re.compile(rb"(?m)^>> +\d+ +[01] +(\d+) *\r?$")
_running: dict[str, subprocess.Popen[bytes]] = {}
_stopped: set[str] = set()


@dataclass(frozen=True)
class Deck:
    """An input file, and the steps at which its fill and its load are complete."""

    text: str
    filled: int
    loaded: int


@dataclass(frozen=True)
class Attempt:
    """One run, in plain lists that the cache can store. A run that failed has only its step.

    `files` are gzipped results, by the ending of their names. `states` has the fields of a
    `WallState`, filled and then loaded. `vertical_stresses` are those of the quads at the last
    step, compression positive. `iterations` are those that each step took. `settlements` are how
    far the load takes each node down, and `displacements` its whole movement in x and in y.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    states: Sequence[dict[str, list[list[float]]]] = ()
    vertical_stresses: Sequence[float] = ()
    iterations: Sequence[int] = ()
    settlements: Sequence[float] = ()
    displacements: Sequence[Sequence[float]] = ()
    unconverged_step: int | None = None


def version() -> str:
    try:
        return f"{PACKAGE} {metadata.version(PACKAGE)}"
    except metadata.PackageNotFoundError:
        raise InputError(
            "a [model] needs the CANDE engine, which is not installed.",
            f'Install it with pip install "{PACKAGE}=={TESTED_VERSION}"; it exists for '
            "Python 3.11 to 3.13 on x86-64 Linux and Windows. Or write the decks with "
            "`springline solve --decks-only`, and run them in CANDE yourself.",
            key="model",
        ) from None


def run(deck: Deck, seconds: float) -> Attempt:
    """The engine reports success on bad input, on failure to converge and on a full disk."""
    with scratch_folder() as folder:
        stem = str(folder / supervisor.NAME)
        Path(f"{stem}.cid").write_text(deck.text, encoding="ascii")
        status, complaint = _supervised(str(folder), seconds)
        if status == supervisor.TIMED_OUT:
            raise InputError(f"CANDE did not finish within {seconds:g} s.", _STUDY)
        report = _output(stem + REPORT)
        exceeded = re.search(rb"EXCEEDED ON STEP = *(\d+)", report)
        if exceeded or status or b"NORMAL EXIT FROM CANDE" not in report:
            # Short of room, it reads back damaged working files and may fail in any way.
            if _NO_ROOM.search(complaint) or not has_room(ROOM_FOR_A_RUN):
                raise full_temporary_folder("CANDE's output is cut short")
            if exceeded:
                return Attempt(unconverged_step=int(exceeded[1]))
            lines = (complaint or report[-2000:]).decode("ascii", "replace").split("\n")
            last = " ".join(" ".join([line for line in lines if line.strip("> \r")][-3:]).split())
            raise InputError(f"CANDE stopped early (status {status}): {last:.300}", _STUDY)
        beams = _whole_xml(stem, BEAMS, b"</beamResults>", deck)
        mesh = _whole_xml(stem, MESH, b"</elemDispData>", deck)
        files = {REPORT: report, BEAMS: beams}
        packed = {f"{end}.gz": gzip.compress(data, 3, mtime=0) for end, data in files.items()}
        return Attempt(
            files=packed,
            states=_states(Path(stem + BEAMS), deck),
            vertical_stresses=_last_stresses(mesh, deck),
            iterations=iterations_in(report),
            settlements=_settlements(mesh, deck),
            displacements=_last_displacements(mesh),
        )


def iterations_in(report: bytes) -> list[int]:
    return [int(count) for count in _CONVERGED.findall(report)]


def stop(threads: str) -> None:
    _stopped.add(threads)
    for name, process in list(_running.items()):
        if name.startswith(threads) and process.stdin is not None:
            process.stdin.close()


def _supervised(folder: str, seconds: float) -> tuple[int, bytes]:
    """The exit status, and what was written to standard error."""
    command = [sys.executable, "-I", supervisor.__file__, folder, str(seconds)]
    # Runs are many and the engine is serial, so numpy's threads would only compete with them.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    name, pipe = f"{threading.current_thread().name} {folder}", subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stderr=pipe, env=environment) as process:
        assert process.stdin is not None
        assert process.stderr is not None
        _running[name] = process
        try:
            if name.startswith(tuple(_stopped)):  # it started just as the others were stopped
                process.stdin.close()
            complaint = process.stderr.read()
            return process.wait(), complaint
        finally:
            del _running[name]
            process.stdin.close()


def _output(path: str) -> bytes:
    return Path(path).read_bytes() if Path(path).exists() else b""


def _whole_xml(stem: str, ending: str, end_of_step: bytes, deck: Deck) -> bytes:
    data = _output(stem + ending)
    if data.count(end_of_step) != deck.loaded or not _XML_END.search(data[-100:]):
        raise full_temporary_folder(f"CANDE's {ending} is cut short")
    return data


def _states(path: Path, deck: Deck) -> list[dict[str, list[list[float]]]]:
    """The walls run clockwise, so only the sign of thrust is not springline's."""
    xml = parse_beam_xml(Source(path))
    return [
        {
            name: [
                (-g.values[name] if name == "thrust" else g.values[name]).tolist() for g in groups
            ]
            for name in VALUES
        }
        for groups in map(xml.step, (deck.filled, deck.loaded))
    ]


def _last_stresses(mesh: bytes, deck: Deck) -> tuple[float, ...]:
    last = mesh[mesh.rfind(b"<elemDispData") :].decode("ascii", "replace")
    stresses = _QUAD_STRESS.findall(last)
    if len(stresses) * deck.loaded != mesh.count(b"QUAD</elemDispType>"):
        raise full_temporary_folder(f"a step of CANDE's {MESH} is cut short")
    return tuple(-fortran_float(text) for text in stresses)


def _last_displacements(mesh: bytes) -> list[list[float]]:
    start = mesh.rfind(b"<nodeDispData>")
    along_x, along_y = (
        [fortran_float(text.decode()) for text in pattern.findall(mesh, start)]
        for pattern in (_NODE_SWAY, _NODE_RISE)
    )
    if len(along_x) != len(along_y):
        raise full_temporary_folder(f"a step of CANDE's {MESH} is cut short")
    return [along_x, along_y]


def _settlements(mesh: bytes, deck: Deck) -> list[float]:
    starts = [match.end() for match in re.finditer(b"<nodeDispData>", mesh)]
    if len(starts) != deck.loaded:
        raise full_temporary_folder(f"CANDE's {MESH} is cut short")
    before, after = (
        _NODE_RISE.findall(mesh, start, mesh.find(b"</nodeDispData>", start))
        for start in (starts[deck.filled - 1], starts[-1])
    )
    if len(before) != len(after) or len(after) * deck.loaded != mesh.count(b"<nodeYDisp>"):
        raise full_temporary_folder(f"a step of CANDE's {MESH} is cut short")
    return [
        fortran_float(filled.decode()) - fortran_float(loaded.decode())
        for filled, loaded in zip(before, after, strict=True)
    ]
