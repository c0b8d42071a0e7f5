"""From CalculiX's files to `BeamResults`."""

import re
from dataclasses import replace

from springline.errors import InputError
from springline.files.source import Source
from springline.job.tables.read_options import ReadOptions
from springline.job.units import ModelUnits
from springline.results.beams import BeamResults
from springline.results.readers import Contents, ignored, needed_units
from springline_adapters.calculix import u1
from springline_adapters.calculix.beam_deck import BeamDeck
from springline_adapters.calculix.beams import beam_results
from springline_adapters.calculix.frames import loaded_steps
from springline_adapters.calculix.frd import STRESS, parse_frd
from springline_adapters.calculix.nodal import REQUEST, nodal_forces
from springline_adapters.calculix.printed import Printed, moments_in
from springline_adapters.inp.deck import parse_deck
from springline_adapters.inp.groups import group_names
from springline_adapters.inp.mesh import Deck

OPTIONS = (
    "axis",
    "group",
    "increment",
    "mesh",
    "model_units",
    "moment_positive",
    "period",
    "step",
    "vertical",
    "width",
)
_DAT = re.compile(r"(?m)^ [a-z][a-z ]+(?:\(.*\) *)?for set \S+ and time +[\d.]+E[-+]\d+\s*$")
_DAT_WITHOUT_TABLES = re.compile(r"\s*S T E P +\d+\s+INCREMENT +\d+\s")
_FRD = re.compile(r"\s*1C.*\s+(?:1U|2C )")


def recognises(source: Source) -> bool:
    return _is_frd(source) or bool(
        _DAT.search(source.head) or _DAT_WITHOUT_TABLES.match(source.head)
    )


def read(source: Source, options: ReadOptions) -> BeamResults:
    deck, warnings = _deck(source, options), list[str]()
    beams = BeamDeck.of(deck)
    _verify_kind(source, beams, options)
    units = needed_units(options.model_units, "CalculiX", warnings)
    if _is_frd(source):
        forces = nodal_forces(source.parsed(parse_frd), beams, options, warnings)
        results = beam_results(forces, units, options, warnings)
    else:
        results = _read_dat(source, beams, units, options, warnings)
    return replace(results, warnings=(*warnings, *results.warnings), files=tuple(deck.files))


def _read_dat(
    source: Source, beams: BeamDeck, units: ModelUnits, options: ReadOptions, warnings: list[str]
) -> BeamResults:
    """Where both are printed, the beams are the wall unless a key of shells is stated."""
    printed = Printed.of(source, beams.whole, options, warnings)
    has_shells = beams.whole.has_shells
    if beams.u1 and not (has_shells and (options.axis or options.period)):
        rows = printed.stresses(u1.FORCES)
        if not has_shells or u1.of_u1(rows, beams).any():
            forces = u1.u1_forces(printed, rows, beams, options, warnings)
            return beam_results(forces, units, options, warnings)
    from springline_adapters.calculix import shells  # only shells wait for scipy

    warnings += ignored(options.stated() & {"moment_positive"}, "a wall of shells")
    return shells.read_shells(printed, printed.stresses(shells.IN_PLANE), units, options)


def contents(source: Source, options: ReadOptions) -> Contents:
    deck = _deck(source, options)
    beams = BeamDeck.of(deck)
    _verify_kind(source, beams, options)
    groups, needs = group_names(beams.plain), ["model_units", "width"]
    if deck.has_shells and not _is_frd(source):
        from springline_adapters.inp.shells import Codes, shell_groups, shell_needs

        groups = [*(groups if beams.u1 else ()), *shell_groups(Codes(deck))]
        needs = needs if beams.u1 else ["model_units", *shell_needs(deck)]
    moments = source.parsed(parse_frd).moments(STRESS) if _is_frd(source) else moments_in(source)
    return Contents(
        groups=tuple(dict.fromkeys(groups)),
        steps=tuple(loaded_steps(moments, deck)),
        details={"Mesh": deck.files[0].name},
        needs=tuple(needs),
    )


def _is_frd(source: Source) -> bool:
    return bool(_FRD.match(source.head))


def _verify_kind(source: Source, beams: BeamDeck, options: ReadOptions) -> None:
    """Each kind of element has its forces in only one of the two files."""
    has_shells = beams.whole.has_shells
    if not (has_shells or beams.types):
        raise InputError(
            "the deck has no beams and no shells, and the stresses of solids are not read.",
            "Model the wall with B32R beams or S8R shells.",
        )
    if not _is_frd(source):
        if not (has_shells or beams.u1):
            raise InputError(
                "a CalculiX .dat holds no section forces of these beams, only stresses.",
                f"Name the .frd, which needs {REQUEST} in the deck.",
            )
    elif has_shells and (options.axis or options.period or not beams.types):
        raise InputError(
            "the .frd of shells has only stresses averaged at nodes, which lose the bending.",
            "Name the .dat, which needs *EL PRINT with the data line S in the deck.",
        )
    elif not beams.expanded:
        raise InputError(
            "the .frd of U1 elements does not have the forces at both their ends.",
            "Name the .dat, which needs *EL PRINT with the data line S in the deck.",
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
