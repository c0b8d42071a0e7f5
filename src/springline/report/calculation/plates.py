"""The local buckling of every plate in one table, as in F2787 Table X1.8."""

from collections.abc import Sequence

from springline.dimensions import Kind, System, significant
from springline.report.calculation.numbers import cleaned
from springline.report.document import Block, Paragraph, Table, reference
from springline.working.terms import OfPlate, Value, lines_behind

# Each has enough digits for the next to follow from it.
COLUMNS = {"w": 6, "t": 6, "k": 6, "ε": 6, "λ": 6, "ρ": 5, "b": 4}


def plates_among(lines: Sequence[Value]) -> list[dict[str, Value]]:
    """The lines of each plate that is worked among these, by the letter of their symbols."""
    plates: dict[int, dict[str, Value]] = {}
    for line in lines:
        if isinstance(line.role, OfPlate):
            plates.setdefault(line.role.number, {})[line.role.letter] = line
    return [plate for plate in plates.values() if plate.keys() >= set("wtkλρb")]


def plate_table(
    plates: Sequence[dict[str, Value]], place: int, units: System, title: str
) -> list[Block]:
    def cells(plate: dict[str, Value]) -> list[str]:
        strain = [line for line in lines_behind([plate["λ"]]) if line.kind is Kind.STRAIN][-1]
        values = (((plate | {"ε": strain})[letter], digits) for letter, digits in COLUMNS.items())
        role = plate["w"].role
        assert isinstance(role, OfPlate)
        name = f"{role.number}: {role.plate}"
        return [name, *(significant(cleaned(v, place) * v.kind.scale(units), n) for v, n in values)]

    name = f"plates of {title}"
    headings = [Kind.LENGTH.heading(own, units) if own in "wtb" else own for own in COLUMNS]
    return [
        Paragraph(f"The other plates follow in the same way ({reference(name)}).", "note"),
        Table(
            ["Plate", *headings], list(map(cells, plates)), 1, "Effective width of each plate", name
        ),
    ]
