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
from tempfile import TemporaryDirectory, gettempdir

from springline.errors import InputError
from springline.files.source import Source
from springline_adapters.cande import supervisor
from springline_adapters.cande.beam_xml import parse_beam_xml
from springline_adapters.cande.records import VALUES
from springline_adapters.fortran import fortran_float

PACKAGE, TESTED_VERSION = "cande-wrapper", "0.2.1"
REPORT, BEAMS = ".out", "_BeamResults.xml"
_STUDY = "To study the run, write its deck with `springline solve --decks-only`."
# The labels in this file are wrong: it is st5 that holds a quad's vertical stress.
_QUAD_STRESS = re.compile(r"QUAD</elemDispType>.*?<st5>([^<]*)", re.DOTALL)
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
    step, compression positive.
    """

    files: dict[str, bytes] = field(default_factory=dict)
    states: Sequence[dict[str, list[list[float]]]] = ()
    vertical_stresses: Sequence[float] = ()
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
    """The engine reports success on bad input and on failure to converge."""
    with TemporaryDirectory(prefix="springline-", ignore_cleanup_errors=True) as folder:
        stem = str(Path(folder, supervisor.NAME))
        Path(f"{stem}.cid").write_text(deck.text, encoding="ascii")
        status, complaint = _supervised(folder, seconds)
        if status == supervisor.TIMED_OUT:
            raise InputError(f"CANDE did not finish within {seconds:g} s.", _STUDY)
        report = Path(stem + REPORT).read_bytes() if Path(stem + REPORT).exists() else b""
        if exceeded := re.search(rb"EXCEEDED ON STEP = *(\d+)", report):
            return Attempt(unconverged_step=int(exceeded[1]))
        if status or b"NORMAL EXIT FROM CANDE" not in report:
            lines = (complaint or report[-2000:]).decode("ascii", "replace").split("\n")
            last = " ".join(" ".join([line for line in lines if line.strip("> \r")][-3:]).split())
            raise InputError(f"CANDE stopped early (status {status}): {last:.300}", _STUDY)
        files = {REPORT: report, BEAMS: Path(stem + BEAMS).read_bytes()}
        packed = {f"{end}.gz": gzip.compress(data, 3, mtime=0) for end, data in files.items()}
        return Attempt(
            packed,
            _states(Path(stem + BEAMS), deck),
            _last_stresses(Path(f"{stem}_MeshResults.xml")),
        )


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


def _states(path: Path, deck: Deck) -> list[dict[str, list[list[float]]]]:
    """The walls run clockwise, so only the sign of thrust is not springline's."""
    xml = parse_beam_xml(Source(path))
    if not xml.closed or len(xml.spans) != deck.loaded:
        raise InputError(
            f"CANDE wrote {len(xml.spans)} of {deck.loaded} steps, in a file that is cut short.",
            f"Free some space in {gettempdir()}, and run it again.",
        )
    return [
        {
            name: [
                (-g.values[name] if name == "thrust" else g.values[name]).tolist() for g in groups
            ]
            for name in VALUES
        }
        for groups in map(xml.step, (deck.filled, deck.loaded))
    ]


def _last_stresses(path: Path) -> tuple[float, ...]:
    data = path.read_bytes()
    last = data[data.rfind(b"<elemDispData") :].decode("ascii", "replace")
    return tuple(-fortran_float(text) for text in _QUAD_STRESS.findall(last))
