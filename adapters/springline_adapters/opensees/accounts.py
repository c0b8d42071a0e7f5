"""What became of each line and column of a recorder."""

from collections.abc import Collection, Iterable, Mapping

from springline.results.ledger import Column, Fate, Ledger, Lines
from springline_adapters.opensees.beams import Beams, Response
from springline_adapters.opensees.recorder import Recorder

_SECTION_ROLES = {"P": "thrust", "Mz": "moment", "Vy": "shear"}
_LOCAL_ROLES = {"N": "thrust", "M": "moment", "V": "shear"}
_Fates = Mapping[int, tuple[Fate, str]]


def forces_ledger(recorder: Recorder, step: int, beams: Beams, read: Collection[int]) -> Ledger:
    fates = {}
    for element in beams.elements.values():
        for columns in (element.columns, *(own.columns for own in element.sections)):
            for name, column in columns.items():
                role = _role(beams.response, name)
                if element.tag not in read:
                    fates[column] = (Fate.NOT_CHOSEN, "another group")
                else:
                    fates[column] = (Fate.USED, role) if role else (Fate.NOT_NEEDED, "")
    return _ledger(recorder, "forces", step, fates, "not of a beam")


def displacements_ledger(
    recorder: Recorder, step: int, nodes: Iterable[int], freedoms: Collection[str]
) -> Ledger:
    fates = {
        column: (Fate.USED, "displacement") if name in freedoms else (Fate.NOT_NEEDED, "")
        for tag in nodes
        for name, column in recorder.header.nodes[tag].columns.items()
    }
    return _ledger(recorder, "displacements", step, fates, "not of the wall")


def _role(response: Response, name: str) -> str | None:
    if response is Response.SECTION:
        return _SECTION_ROLES.get(name)
    return _LOCAL_ROLES[name[0]] if response is Response.LOCAL else "turned to the member"


def _ledger(recorder: Recorder, holds: str, step: int, fates: _Fates, others: str) -> Ledger:
    if recorder.header.has_time:
        fates = {0: (Fate.USED, "step"), **fates}
    earlier_and_later = recorder.lines[: step - 1] + recorder.lines[step:]
    lines = [
        Lines.of(Fate.HEADING, "", range(1, recorder.header_lines + 1)),
        Lines.of(Fate.USED, f"step {step}", [recorder.lines[step - 1]]),
        Lines.of(Fate.NOT_CHOSEN, "other steps", earlier_and_later),
    ]
    columns = (
        Column(*fates.get(index, (Fate.NOT_NEEDED, others)), index + 1, heading)
        for index, heading in enumerate(recorder.header.headings)
    )
    held = tuple(own for own in lines if len(own.ranges))
    return Ledger(recorder.path.name, holds, held, tuple(columns), most_named=2)
