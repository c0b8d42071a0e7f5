"""The cost of refusing a drawing beyond each limit, against reading its bytes and starting up."""

import os
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

import measure

Tags = Iterable[tuple[int, object]]

MEMORY_CAP = 2 * 2**30
CAPPED = f"""
import resource, runpy
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_CAP}, {MEMORY_CAP}))
runpy.run_module("springline", run_name="__main__")
"""
LINE = [(0, "LINE"), (8, "0"), (10, 0.0), (20, 0.0), (11, 12.3456789), (21, 12.3456789)]
POINT = [(10, 12.3456789), (20, 12.3456789)]


def as_text(tags: Tags) -> bytes:
    return "".join(f"{code}\n{value}\n" for code, value in tags).encode()


def as_binary(tags: Tags) -> bytes:
    def packed(code: int, value: object) -> bytes:
        if isinstance(value, str):
            return value.encode() + b"\0"
        return struct.pack("<d" if code < 60 else "<h" if code < 90 else "<i", value)

    return b"".join(struct.pack("<H", code) + packed(code, value) for code, value in tags)


def drawing(entities: bytes, blocks: bytes = b"", *, binary: bool = False) -> bytes:
    write = as_binary if binary else as_text
    header = write([(9, "$ACADVER"), (1, "AC1015"), (9, "$INSUNITS"), (70, 4)])
    sections = (
        write([(0, "SECTION"), (2, name)]) + content + write([(0, "ENDSEC")])
        for name, content in (("HEADER", header), ("BLOCKS", blocks), ("ENTITIES", entities))
    )
    start = b"AutoCAD Binary DXF\r\n\x1a\0" if binary else b""
    return start + b"".join(sections) + write([(0, "EOF")])


def block(name: str, content: bytes) -> bytes:
    return as_text([(0, "BLOCK"), (2, name)]) + content + as_text([(0, "ENDBLK")])


def insert(name: str, columns: int = 1) -> bytes:
    return as_text([(0, "INSERT"), (2, name), *POINT, (70, columns), (44, 20.0)])


def polyline_head(count: int) -> Tags:
    return [(0, "LWPOLYLINE"), (100, "AcDbEntity"), (100, "AcDbPolyline"), (90, count), (70, 1)]


def polyline(points: list[tuple[float, float]]) -> bytes:
    corners = (tag for x, y in points for tag in ((10, x), (20, y)))
    return as_text([*polyline_head(len(points)), *corners])


def uneven_wall() -> bytes:
    """200 periods of a wall 2 mm thick, no two of them alike."""
    places = np.random.default_rng(0).uniform(20, 80, 800).cumsum().tolist()
    lower = list(zip(places, [0.0, 0.0, 66.0, 66.0] * 200, strict=True))
    return polyline(lower + [(x, y + 2) for x, y in reversed(lower)])


def beyond_limits() -> Iterator[tuple[str, str, bytes]]:
    """Each case, words of its refusal, and the file. The large ones are nearly 64 MB."""
    entities, edges = "100,000 entities", "200,000 lines and arcs"
    lines, triangle = as_text(LINE) * 1_200_000, polyline([(0, 0), (9, 0), (0, 9)])
    vertices = as_text([(0, "VERTEX"), (8, "0"), *POINT]) * 1_500_000
    light = as_text(polyline_head(2_300_000)) + as_text(POINT) * 2_300_000
    packed = as_binary(polyline_head(3_200_000)) + as_binary(POINT) * 3_200_000
    nest = b"".join(block(f"B{n}", insert(f"B{n + 1}")) for n in range(40)) + block("B40", triangle)
    zigzag = [(n + 9000 * (n % 2), n + 7000 * (n % 2)) for n in range(4000)]
    yield "over 64 MB", "64 MB", drawing(lines * 2)
    yield "entities, just over", entities, drawing(as_text(LINE) * 100_001)
    yield "entities, loose", entities, drawing(lines)
    yield "entities, CRLF", entities, drawing(as_text(LINE) * 900_000).replace(b"\n", b"\r\n")
    yield "entities, in a block", entities, drawing(insert("B"), block("B", lines))
    yield "entities, binary", entities, drawing(as_binary(LINE) * 1_250_000, binary=True)
    held = as_binary([(0, "BLOCK"), (2, "B")]) + as_binary(LINE) * 1_250_000
    blocked = drawing(as_binary([(0, "INSERT"), (2, "B")]), held, binary=True)
    yield "entities, binary, in a block", entities, blocked
    yield "edges, an old polyline", edges, drawing(as_text([(0, "POLYLINE")]) + vertices)
    yield "edges, a light polyline", edges, drawing(light)
    yield "edges, binary", edges, drawing(packed, binary=True)
    yield "edges, many polylines", edges, drawing(triangle * 99_000)
    yield "edges, an array of blocks", edges, drawing(insert("B", 30_000), block("B", triangle * 3))
    yield "nested blocks", "32 deep", drawing(insert("B0") + as_text(LINE) * 90_000, nest)
    yield "lines across one another", "across one another", drawing(polyline(zigzag))
    yield "an outline too long to search", "20,000 times", drawing(uneven_wall())


def refusal(file: Path, words: str) -> measure.Task:
    def run() -> None:
        command = [sys.executable, "-c", CAPPED, "section", str(file)]
        paths = os.pathsep.join(str(measure.ROOT / name) for name in ("src", "adapters"))
        environment = os.environ | {"PYTHONPATH": paths}
        done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment)
        if done.returncode != 2 or words not in done.stderr:
            raise RuntimeError(done.stderr)

    return run


def main(folder: Path) -> None:
    small, file = folder / "small.dxf", folder / "large.dxf"
    small.write_bytes(drawing(polyline([(0, 0), (9, 0), (0, 9)])))
    start_up = measure.springline("section", small, "--gross")
    for name, words, content in beyond_limits():
        file.write_bytes(content)
        times = measure.side_by_side(
            refusal(file, words), lambda: (start_up(), file.read_bytes()), 3
        )
        measure.at_most(f"{name}, {len(content) / 2**20:.1f} MB / start-up and bytes", times, 3)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
