"""A document's blocks in the terminal."""

from collections.abc import Iterable

from rich.text import Text

from springline.cli.console import terminal
from springline.report.document import Block, Bullets, Cell, Heading, Paragraph, Step, Table
from springline.report.formats.text import as_text
from springline.report.math import Math

LONGEST_KEY = 20  # that heads a column on one line
_TONES = {"plain": "", "note": "dim", "legend": "dim", "pass": "bold green", "fail": "bold red"}


def print_blocks(blocks: Iterable[Block]) -> None:
    out = terminal.console()
    for block in blocks:
        match block:
            case Heading():
                out.print(terminal.text(f"\n{block.text}", "bold underline"))
            case Paragraph():
                out.print(terminal.text(block.text, _TONES[block.tone]), soft_wrap=True)
            case Bullets():
                terminal.print_list(out, block.title, block.items)
            case Table():
                words_first, numbers = block.headings[: block.left], block.headings[block.left :]
                table = terminal.table(
                    [*map(_folded_key, words_first), *map(terminal.folded, numbers)], block.left
                )
                for row in block.rows:
                    table.add_row(*map(_cell, row))
                out.print("", table, "")
            case Step():
                symbol = as_text(block.symbol)
                indent, remark = " " * (len(symbol) + 3), f" ({block.remark})" * bool(block.remark)
                clause = f" ({block.clause})" * bool(block.clause)
                out.print(terminal.text(block.name + clause, "dim"))
                lines = (
                    f"  {symbol} = {as_text(block.formula)}\n{indent}= {as_text(block.numbers)}\n"
                    f"{indent}= {block.result} {block.unit}{remark}"
                )
                out.print(terminal.text(lines), soft_wrap=True)


def _cell(cell: str | Cell | Math) -> Text:
    if isinstance(cell, Cell):
        return terminal.text(f"{cell.text} {cell.mark}".rstrip(), _TONES[cell.tone])
    return terminal.text(cell if isinstance(cell, str) else as_text(cell))


def _folded_key(heading: str) -> str:
    return heading.replace(".", ".\n") if len(heading) > LONGEST_KEY else heading
