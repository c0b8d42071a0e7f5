"""One table from a file's blocks, each of which may have its own order of columns and units."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from springline.errors import InputError, Notice, listing
from springline.job.units import is_unit, parse_unit
from springline.results.ledger import Fate, Lines
from springline_adapters.table.blocks import ONE_TABLE, Block, LeftOut
from springline_adapters.table.cells import TOTALS, Table, interpret
from springline_adapters.table.header import Header
from springline_adapters.table.headings import Heading
from springline_adapters.table.rows import as_words

MOST_BLOCKS = 200


def joined(blocks: Sequence[Block], left_out: LeftOut, decimal: str | None) -> Table:
    if len(blocks) > MOST_BLOCKS:
        raise InputError(
            f"line {blocks[MOST_BLOCKS].header.line}: the headings or units change more than "
            f"{MOST_BLOCKS} times.",
            ONE_TABLE,
        )
    table, *later = (interpret(block, decimal, left_out) for block in blocks)
    for block in later:
        table = _followed_by(table, block)
    warnings = []
    if totals := sorted(left_out[TOTALS]):
        text = f"line {listing(totals, most=5)} holds no station's results, and is left out."
        warnings.append(Notice.of("results.rows_left_out", text))
    lines = tuple(Lines.of(*why, own) for why, own in left_out.items() if own)
    warnings += [
        Notice.of(
            "results.table_left_out",
            f"another table is left out, though its rows could be results: {own}.",
            "If they are, give them the same headings as the rest.",
        )
        for own in lines
        if own.fate is Fate.UNEXPLAINED
    ]
    return replace(table, left_out=lines, warnings=tuple(warnings))


def _followed_by(table: Table, block: Table) -> Table:
    header = table.header
    theirs = {heading.meaning: n for n, heading in block.header.columns.items()}
    data = {}
    for n, heading in header.columns.items():
        if (own := theirs.pop(heading.meaning, None)) is None:
            raise _mismatch(header, block.header, f'it lacks "{heading.text}"')
        parts = [table.data[n], block.data[own]]
        if any(part.dtype == "category" for part in parts):
            labels = pd.concat([part.astype(object).fillna("") for part in parts])
            data[n] = labels.map(as_words).astype("category")
        elif (scale := _scale(block.header.columns[own], heading)) is not None:
            data[n] = pd.concat([parts[0], parts[1] * scale])
        else:
            why = f'the unit or sign of "{block.header.columns[own].text}" cannot be matched'
            raise _mismatch(header, block.header, why)
    for extra in (block.header.columns[n] for n in theirs.values()):
        if extra.role != "shear":
            raise _mismatch(header, block.header, f'only it has "{extra.text}"')
    unused = pd.concat([block.others, block.data[list(theirs.values())]], axis=1)
    headings, places = list(header.headings), dict[int, int]()
    for n in unused.columns.to_numpy(int).tolist():
        heading = block.header.headings[n]
        alike = (k for k in table.other_positions if headings[k].text == heading.text)
        places[n] = next((k for k in alike if k not in places.values()), len(headings))
        if places[n] == len(headings):
            headings.append(heading)
    return Table(
        header=replace(header, headings=tuple(headings)),
        data=pd.DataFrame(data),
        others=pd.concat([table.others, unused.rename(columns=places)]).astype(object).fillna(""),
        unheaded=tuple(sorted({*table.unheaded, *block.unheaded})),
    )


def _scale(heading: Heading, first: Heading) -> float | None:
    """What turns a later block's values into the first block's unit."""
    theirs, ours = heading.written_unit, first.written_unit
    if heading.sign != first.sign:
        return None
    if theirs == ours:
        return 1.0
    if not (theirs and ours and is_unit(theirs) and is_unit(ours)):
        return None
    ratio = parse_unit(theirs) * parse_unit(ours) ** -1
    return None if ratio.force or ratio.length else ratio.size


def _mismatch(first: Header, later: Header, why: str) -> InputError:
    return InputError(
        f"line {later.line}: a second row of headings starts more results, which cannot be joined "
        f"to those under line {first.line}: {why}.",
        ONE_TABLE,
    )
