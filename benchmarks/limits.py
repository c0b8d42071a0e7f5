"""What it costs to be refused at each limit, against starting up and reading the file's bytes.

Every process is held to 2 GB. Words on the command line choose the cases whose names hold them.
"""

import gzip
import io
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

import measure
from reading import SAMPLE, with_fine_soil

MB = 2**20
CAP, TARGET = 2000, 3
TABLE = b"element,thrust [lbf/in],moment [lbf*in/in]\n"
SIGNS = ("--thrust-positive", "compression", "--moment-positive", "tension-inside")
DAT = (SAMPLE / "long.dat").read_bytes()
MEMBERS, FILE_SIZE = "more than 5,000,000 nodes", "limit of 256 MB"

# Each command ends in the place of the file.
CHECK, SOLVE, READ = ("check",), ("solve", "--decks-only"), ("read", *SIGNS)
ABAQUS = ("read", "--model-units", "lbf-in")
WITH_MESH = (*ABAQUS, "--mesh", SAMPLE / "chamber.inp")
AS_MESH = (*ABAQUS, SAMPLE / "long.dat", "--mesh")


@dataclass(frozen=True)
class Case:
    """`write` makes a file that is over a limit, and `words` are those of its refusal."""

    name: str
    command: tuple[object, ...]
    write: Callable[[Path], object]
    words: str


def pieces(path: Path, parts: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(parts)


def padded(path: Path, start: bytes, megabytes: int) -> None:
    """Past its opening it is sparse, so that gigabytes take no room."""
    with path.open("wb") as file:
        file.write(start + b" \n" * MB)
        file.truncate(megabytes * MB)


def packed(path: Path, members: int) -> None:
    """Of several members, the trailer gives only the last one's size."""
    rows = gzip.compress(b"1,20.25,1.5000\r\n" * (300 * MB // 16 // members), 1)
    pieces(path, [gzip.compress(TABLE), *[rows] * members])


def long_increment(path: Path) -> None:
    body, mark, end = DAT.rpartition(b"THE ANALYSIS HAS BEEN")
    rows = b"          12      1.0000E+00  2.0000E+00  3.0000E+00  4.000E+00\n" * (MB // 64)
    pieces(path, [body, b"\n", *[rows] * 260, mark, end])


def including(path: Path, files: int, megabytes: float) -> None:
    nodes = b"       1,          0.125,          0.375\n" * int(megabytes * MB / 41)
    for n in range(files):
        path.with_name(f"part{n}.inp").write_bytes(b"*Node\n" + nodes)
    path.write_text("".join(f"*Include, input=part{n}.inp\n" for n in range(files)))


def from_windows(path: Path) -> None:
    deck = with_fine_soil(path, 2_600_000).read_bytes()
    path.write_bytes("** béton\n".encode("cp1252") + deck.replace(b"\n", b"\r\n"))


def instances(path: Path) -> None:
    nodes = "".join(f"{n}, {n}., 0.\n" for n in range(1, 10_001))
    placed = "".join(f"*Instance, name=I{n}, part=P\n*End Instance\n" for n in range(600))
    path.write_text(f"*Part, name=P\n*Node\n{nodes}*End Part\n*Assembly\n{placed}")


def sets_of_sets(path: Path) -> None:
    others = "".join(f"*Nset, nset=B{n}\nA\n" for n in range(9))
    path.write_text(f"*Nset, nset=A, generate\n1, 2000000\n{others}")


def workbook(path: Path, rows: Iterable[bytes]) -> None:
    """A table's headings, and then these rows of XML."""
    book, saved = Workbook(), io.BytesIO()
    book.active.append(TABLE.decode().strip().split(","))
    book.save(saved)
    with ZipFile(saved) as small, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as large:
        for name in small.namelist():
            head, end, tail = small.read(name).partition(b"</sheetData>")
            with large.open(name, "w") as part:
                part.writelines([head, *rows, end, tail] if end else [head])


def large_workbook(path: Path) -> None:
    workbook(path, [b"<row><c><v>1.25</v></c></row>" * (MB // 29)] * 260)


def wide_workbook(path: Path) -> None:
    row = '<row r="{0}"><c r="XFD{0}"><v>1</v></c></row>'
    workbook(path, [row.format(n).encode() for n in range(2, 1300)])


def wide_table(path: Path) -> None:
    pieces(path, [TABLE.strip() + b",note" * 2000 + b"\n", *[b"1," * 2002 + b"1\n"] * 1000])


def bed(path: Path, chambers: int, cover: str) -> None:
    shutil.copy(measure.SAMPLES / "dxf-chamber" / "profile.dxf", path.parent)
    job = (measure.SAMPLES / "model-chamber" / "job.toml").read_text()
    job = job.replace("../dxf-chamber/", "").replace('"3 ft"', f'"{cover}"')
    job = job.replace("[model]\n", f"[model]\nchambers = {chambers}\n")
    path.write_text(f'{job}\n[traffic]\nvehicle = "none"\n')


def sized(start: bytes, megabytes: int) -> Callable[[Path], None]:
    return partial(padded, start=start, megabytes=megabytes)


CASES = [
    Case("a job of 5 MB", CHECK, sized(b"format = 1\n", 5), "limit of 4 MB"),
    Case("a table of 257 MB", READ, sized(TABLE, 257), FILE_SIZE),
    Case("a table of 2,003 columns", READ, wide_table, "limit of 2,000"),
    Case("gzip of 300 MB", READ, partial(packed, members=1), FILE_SIZE),
    Case("gzip of 300 MB that states 10", READ, partial(packed, members=30), FILE_SIZE),
    Case("CANDE XML of 257 MB", READ, sized(b"<CANDEBeamResults>", 257), FILE_SIZE),
    Case("a CANDE report of 257 MB", READ, sized(b"WELCOME TO CANDE", 257), FILE_SIZE),
    Case("an Abaqus report of 257 MB", WITH_MESH, sized(b"Field Output Report", 257), FILE_SIZE),
    Case("an Abaqus .dat of 8.1 GB", WITH_MESH, sized(DAT, 8300), "limit of 8192 MB"),
    Case("an Abaqus increment of 260 MB", WITH_MESH, long_increment, "one increment"),
    Case("a deck of 257 MB", AS_MESH, sized(b"*Heading\n", 257), FILE_SIZE),
    Case("a deck with 300 MB", AS_MESH, partial(including, files=3, megabytes=100), "256 MB"),
    Case("a deck of 201 files", AS_MESH, partial(including, files=200, megabytes=0.1), "200 files"),
    Case("a deck of 5.2 million lines", AS_MESH, partial(with_fine_soil, nodes=2_600_000), MEMBERS),
    Case("a deck of 5.2 million lines in Windows-1252", AS_MESH, from_windows, MEMBERS),
    Case("a deck of 600 instances", AS_MESH, instances, MEMBERS),
    Case("a deck of sets of sets", AS_MESH, sets_of_sets, MEMBERS),
    Case("a workbook of 260 MB", READ, large_workbook, "unpacks to over"),
    Case("a workbook of 21 million cells", READ, wide_workbook, "unpacks to over"),
    Case("a model of 999 chambers", SOLVE, partial(bed, chambers=999, cover="900 ft"), "nodes"),
    Case("a model of 106 steps", SOLVE, partial(bed, chambers=1, cover="200 ft"), "steps"),
]


def measure_case(case: Case, folder: Path) -> None:
    file, empty = folder / "input", folder / "empty"
    case.write(file)
    empty.touch()
    # The same command, as far as its first look at a file.
    command = READ if case.command[0] == "read" else case.command
    start_up = measure.refusal(empty.name, *command, empty, megabytes=CAP)

    def least() -> None:
        start_up()
        for path in folder.iterdir():
            with path.open("rb") as stream:
                while stream.read(4 * MB):
                    pass

    refusal = measure.refusal(case.words, *case.command, file, megabytes=CAP)
    measure.at_most(case.name, measure.side_by_side(refusal, least, 3), TARGET)


if __name__ == "__main__":
    for case in CASES:
        if all(word in case.name for word in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as scratch:
                try:
                    measure_case(case, Path(scratch))
                except RuntimeError as error:
                    print(f"{case.name}: MISSED, with {str(error).strip():.300}", flush=True)
