"""From CalculiX's files to `BeamResults`."""

import re
from dataclasses import replace

from springline.errors import InputError, MissingSettingError, Notice
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.results.beams import BeamResults
from springline.results.readers import Contents
from springline_adapters.calculix.frames import loaded_steps
from springline_adapters.calculix.printed import Printed, moments_in
from springline_adapters.inp.deck import parse_deck
from springline_adapters.inp.mesh import Deck

OPTIONS = (
    "axis",
    "group",
    "increment",
    "mesh",
    "model_units",
    "period",
    "step",
    "vertical",
    "width",
)
_DAT = re.compile(r"(?m)^ [a-z][a-z ]+(?:\(.*\) *)?for set \S+ and time +[\d.]+E[-+]\d+\s*$")


def recognises(source: Source) -> bool:
    return bool(_DAT.search(source.head))


def read(source: Source, options: ReadOptions) -> BeamResults:
    deck, warnings = _deck(source, options), list[str]()
    if (units := options.model_units) is None:
        raise MissingSettingError(
            "CalculiX does not record units.",
            'State model_units, such as "lbf-in" or "N-mm" (--model-units).',
        )
    if units.remark:
        warnings.append(Notice.of("results.ton", units.remark))
    printed = Printed.of(source, deck, options, warnings)
    if not deck.has_shells:
        raise InputError(
            "the deck has no shells, and the stresses of solids are not read.",
            "Model the wall with S8R shells.",
        )
    from springline_adapters.calculix import shells  # only shells wait for scipy

    results = shells.read_shells(printed, printed.stresses(shells.IN_PLANE), units, options)
    return replace(results, warnings=(*warnings, *results.warnings), files=tuple(deck.files))


def contents(source: Source, options: ReadOptions) -> Contents:
    deck = _deck(source, options)
    groups: list[str] = []
    needs: tuple[str, ...] = ("model_units",)
    if deck.has_shells:
        from springline_adapters.inp.shells import Codes, shell_groups, shell_needs

        groups, needs = shell_groups(Codes(deck)), (*needs, *shell_needs(deck))
    return Contents(
        groups=tuple(groups),
        steps=tuple(loaded_steps(moments_in(source), deck)),
        details={"Mesh": deck.files[0].name},
        needs=needs,
    )


def _deck(source: Source, options: ReadOptions) -> Deck:
    """The one that is named, or that with the job's name. The results mean nothing without it."""
    if options.mesh is not None:
        return source.parsed_other(options.mesh, parse_deck)
    name = re.sub(r"(?i)(\.\w+)?(\.gz)?$", "", source.path.name, count=1) + ".inp"
    if (beside := source.sibling(name)) is None:
        raise InputError(
            f"there is no {name} beside it, and only the deck says what the results are of.",
            "Keep the deck with its results, or name it with mesh (--mesh).",
        )
    return source.parsed_other(beside.path, parse_deck)
