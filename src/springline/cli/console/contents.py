"""What a result file holds, for the terminal."""

from rich.console import Console

from springline.cli.console import terminal
from springline.dimensions import System, significant
from springline.errors import MissingSettingError, listing
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.results.beams import KINDS, BeamResults
from springline.results.readers import describe, read_source


def print_contents(source: Source, options: ReadOptions, units: System) -> None:
    """A file that only lacks a setting is still listed; a faulty one is refused."""
    results, missing = None, ""
    try:
        results = read_source(source, options)
    except MissingSettingError as error:
        missing = f"{error.cause} {error.remedy}"
    name, held = describe(source, options)
    out = terminal.console()
    lists = {"Groups": held.groups, "Steps": held.steps, "Cases": held.cases}
    facts = {"Format": name} | {k: listing(v, most=40) for k, v in lists.items() if v}
    for key, value in {**facts, **held.details}.items():
        out.print(terminal.text(f"{key}:", "bold"), terminal.text(value), soft_wrap=True)
    if results is None:
        terminal.print_list(out, "To read its values", [missing], "bold yellow")
    else:
        step = "the last step" if options.step is None else f"step {options.step}"
        out.print(terminal.text(f"Ranges at {step}:" if held.steps else "Ranges:", "bold"))
        _print_ranges(out, results, units)


def _print_ranges(out: Console, results: BeamResults, units: System) -> None:
    table = terminal.table(["Group", "Quantity", "Least", "Greatest"], left=2)
    for group, forces in results.forces.groupby("group", sort=False, dropna=False):
        name = "" if forces["group"].isna().all() else str(group)
        nodes = results.displacements
        nodes = nodes[nodes["group"] == group] if name else nodes
        stations = forces["station"]
        table.add_row(terminal.text(name), "station", str(stations.min()), str(stations.max()))
        for quantity, kind in KINDS.items():
            values = (forces if quantity in forces else nodes)[quantity].dropna()
            if len(values):
                ends = (
                    significant(end * kind.scale(units)) for end in (values.min(), values.max())
                )
                table.add_row("", terminal.text(kind.heading(quantity, units)), *ends)
        table.add_section()
    out.print(table)
    out.print("Thrust is positive in compression, and moment with tension inside.", style="dim")
    for ledger in results.ledgers:
        title = f"Lines and columns of the {ledger.holds} in {ledger.file}"
        terminal.print_list(out, title, ledger.sentences())
    terminal.print_list(out, "Warnings", results.warnings, "bold yellow")
    terminal.print_list(out, "Notes", results.notes)
