"""The `.frd` file: its mesh, where each block of results lies, and the numbers of one."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from springline.errors import InputError
from springline.files.source import Source
from springline_adapters.calculix.dat import RUN_AGAIN
from springline_adapters.calculix.frames import Moment
from springline_adapters.fortran import fortran_float

STRESS, DISP = "STRESS", "DISP"
COMPONENTS = {STRESS: ("SXX", "SYY", "SZZ", "SXY", "SYZ", "SZX"), DISP: ("D1", "D2", "D3", "ALL")}
_HEADER = re.compile(r"\n(?:    (?P<mesh>[23])C|    1P(?P<step>STEP)|  100C)[^\n]*")
# Numbers touch, and some Windows builds give the exponent a third digit.
_NUMBER = r" *(-?\d\.\d+(?:E[-+]\d{2,3}|[-+]\d{3}))"
_LABEL_WIDTHS = {"0": 5, "1": 10}  # by the header's last number; the others are binary
_MODAL = ("2", "4")  # the kinds of analysis whose "time" is a frequency or a buckling factor


@dataclass(frozen=True)
class Block:
    """Its lines lie from `start` to `end` of the text."""

    start: int
    end: int
    label_width: int


@dataclass(frozen=True)
class Frd:
    text: str
    nodes: Block
    elements: Block
    results: dict[tuple[Moment, str], Block]

    def moments(self, name: str | None = None) -> list[Moment]:
        return list(dict.fromkeys(moment for moment, own in self.results if name in (None, own)))

    def values(self, block: Block, count: int, wanted: Collection[int]) -> dict[int, list[float]]:
        """The `count` numbers of each wanted node that has a row."""
        row, found = re.compile(_NUMBER * count + " *"), {}
        for place, line in self._lines(block):
            if not line.startswith(" -1"):
                raise self._damaged(place, line)
            [node] = self._labels(place, line, line[3 : 3 + block.label_width], block)
            if node in wanted:
                if node in found or not (numbers := row.fullmatch(line, 3 + block.label_width)):
                    raise self._damaged(place, line)
                found[node] = [fortran_float(own) for own in numbers.groups()]
        return found

    def connections(self) -> dict[int, list[int]]:
        """Each element's nodes. A beam's middle node comes last."""
        block, nodes = self.elements, list[int]()
        found: dict[int, list[int]] = {}
        for place, line in self._lines(block):
            if line.startswith(" -1"):
                [element] = self._labels(place, line, line[3 : 3 + block.label_width], block)
                nodes = found[element] = []
            elif line.startswith(" -2"):
                nodes += self._labels(place, line, line[3:].rstrip(), block)
            else:
                raise self._damaged(place, line)
        return found

    def _lines(self, block: Block) -> Iterator[tuple[int, str]]:
        place = block.start
        while place < block.end:
            end = self.text.index("\n", place)
            yield place, self.text[place:end]
            place = end + 1

    def _labels(self, place: int, line: str, text: str, block: Block) -> list[int]:
        width = block.label_width
        cells = [text[start : start + width].strip() for start in range(0, len(text), width)]
        if not cells or not all(cell.isdecimal() for cell in cells):
            raise self._damaged(place, line)
        return [int(cell) for cell in cells]

    def _damaged(self, place: int, line: str) -> InputError:
        if re.search(r"(?i)nan|inf|#IND", line):
            return InputError(
                f"{_where(self.text, place)}: a value is not a finite number (NaN or overflow).",
                "The solution failed. Check the model's materials and supports, and run it again.",
            )
        return _damaged(self.text, place, line)


def parse_frd(source: Source) -> Frd:
    text = source.read_text()
    mesh: dict[str, Block] = {}
    results: dict[tuple[Moment, str], Block] = {}
    step, place = "", 0
    while header := _HEADER.search(text, place):
        place = header.end()
        if header["step"]:
            step = header[0]
            continue
        block = _block(text, header)
        place = block.end
        if header["mesh"]:
            if mesh.setdefault(header["mesh"], block) is not block:
                raise _twice(text, place)
            continue
        name, block = _named(text, block)
        if name in COMPONENTS:
            moment = _moment(text, header, step)
            if results.setdefault((moment, name), block) is not block and not moment.is_mode:
                raise _twice(text, block.start)
        step = ""
    if text[place:].split() != ["-3", "9999"] or len(mesh) < 2:
        raise _cut_short()
    return Frd(text, mesh["2"], mesh["3"], results)


def _block(text: str, header: re.Match[str]) -> Block:
    form = header[0].rstrip()[-1]
    if form in "23" and len(header[0]) > 70:
        raise InputError(
            "the file is binary, and only text is read.",
            "Ask for output with *NODE FILE and *EL FILE, not *NODE OUTPUT and *ELEMENT OUTPUT.",
        )
    if (end := text.find("\n -3", header.end())) < 0:
        raise _cut_short()
    if form not in _LABEL_WIDTHS:
        raise _damaged(text, header.start() + 1, header[0])
    return Block(header.end() + 1, end + 1, _LABEL_WIDTHS[form])


def _named(text: str, block: Block) -> tuple[str, Block]:
    """The name of a block of results, and the rows that follow its components."""
    heading = re.compile(r" -4 +(\S+).*\n((?: -5.*\n)+)").match(text, block.start, block.end)
    if heading is None:
        raise _damaged(text, block.start, text[block.start : block.start + 40].partition("\n")[0])
    components = tuple(re.findall(r"(?m)^ -5 +(\S+)", heading[2]))
    if COMPONENTS.get(heading[1], components) != components:
        cause = f"the components of {heading[1]} are not those that CalculiX writes."
        raise InputError(f"{_where(text, block.start)}: {cause}", RUN_AGAIN)
    return heading[1], Block(heading.end(), block.end, block.label_width)


def _moment(text: str, header: re.Match[str], step_line: str) -> Moment:
    line = header[0][1:]
    try:
        time = fortran_float(line[12:24])
        increment, step = map(int, step_line.split()[2:4])
    except ValueError:
        cause = "the results lack their step or their time."
        raise InputError(f"{_where(text, header.end())}: {cause}", RUN_AGAIN) from None
    return Moment(time, step, increment, is_mode=line[56:58].strip() in _MODAL)


def _where(text: str, place: int) -> str:
    number = text.count("\n", 0, place) + 1
    return f"line {number}"


def _damaged(text: str, place: int, line: str) -> InputError:
    cause = f'"{line.strip():.40}" is damaged, or is there twice.'
    return InputError(f"{_where(text, place)}: {cause}", RUN_AGAIN)


def _twice(text: str, place: int) -> InputError:
    return InputError(f"{_where(text, place)}: the file holds more than one run.", RUN_AGAIN)


def _cut_short() -> InputError:
    return InputError(
        "the file does not close with its results and 9999: the analysis did not finish, or the "
        "file is cut short.",
        RUN_AGAIN,
    )
