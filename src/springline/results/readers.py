"""Finding the reader for a result file."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from springline import plugins
from springline.errors import InputError, MissingSettingError, Notice, listing, located, suggestion
from springline.files.source import Source
from springline.job.inputs.table import keys_of
from springline.job.inputs.validation import validate
from springline.job.tables.creep import CreepTest
from springline.job.tables.read_options import Label, ReadOptions
from springline.job.units import ModelUnits
from springline.phrases import listed, phrase, worded
from springline.results.beams import BeamResults
from springline.results.creep import CreepReadings


@dataclass(frozen=True, kw_only=True)
class Contents:
    """What a file holds. `needs` names the settings that it cannot be read without.

    With `steps_build_up`, the steps are stages of one solution and the last is the usual choice.
    `displacements` is another file that holds this one's, and that lacks `holds_forces`.
    """

    groups: tuple[Label, ...] = ()
    steps: tuple[Label, ...] = ()
    cases: tuple[Label, ...] = ()
    details: Mapping[str, str] = field(default_factory=dict)
    needs: tuple[str, ...] = ()
    steps_build_up: bool = False
    holds_forces: bool = True
    displacements: Path | None = None


@dataclass(frozen=True, kw_only=True)
class Reader:
    """A result format. Register one under the entry-point group `springline.readers`.

    `recognises` judges by content, usually `source.head`. `options` names the `[results]` keys
    that `read` acts on, so that the user hears of any other. A `fallback` reader is asked last.
    """

    recognises: Callable[[Source], bool]
    read: Callable[[Source, ReadOptions], BeamResults]
    contents: Callable[[Source, ReadOptions], Contents] | None = None
    export_script: Callable[[str, str], str] | None = None
    read_creep: Callable[[Source, CreepTest], CreepReadings] | None = None
    options: Collection[str] = ()
    aliases: Collection[str] = ()
    fallback: bool = False


def read(path: str | PathLike[str], **options: object) -> BeamResults:
    """Read any result file. The options are the keys of a job's `[results]` table."""
    return read_source(Source(Path(path)), validate(ReadOptions, options))


def as_on_disk(source: Source) -> Source:
    """A job's no-break spaces are read as plain ones, but a file's name may still have them."""
    path = source.path
    if " " not in path.name or path.exists() or not path.parent.is_dir():
        return source
    alike = (own for own in path.parent.iterdir() if own.name.replace("\u00a0", " ") == path.name)
    return next((replace(source, path=own) for own in alike), source)


def read_source(source: Source, options: ReadOptions) -> BeamResults:
    source = as_on_disk(source)
    with located(source.path):
        name, reader = find_reader(source, options.format)
        unused = options.stated() - {"format", "factored", *reader.options}
        # Ignoring a choice of data, or a scale, would give other numbers than the user asked for.
        if decisive := sorted(
            unused & {"group", "step", "increment", "case", "width", "displacements"}
        ):
            raise InputError(
                f"{listing(decisive)} has no meaning in the {name} format.",
                "Leave it out for this file.",
            )
        results = reader.read(source, options)
    warnings = [*results.warnings, *source.warnings, *ignored(unused, f"the {name} format")]
    return replace(
        results,
        warnings=tuple(Notice.about(source.path.name, warning) for warning in warnings),
        notes=tuple(Notice.about(source.path.name, note) for note in results.notes),
        files=(source.path, *results.files),
    )


def ignored(keys: Collection[str], user: str) -> list[str]:
    """The warning for settings that have no meaning here, if there are any."""
    names = [worded(key, keys_of(ReadOptions)[key].declaration.name) for key in sorted(keys)]
    text = phrase("{} is ignored: {} does not use it.", listed(names), user)
    return [Notice.of("results.setting_ignored", text)] if keys else []


def needed_units(units: ModelUnits | None, solver: str, warnings: list[str]) -> ModelUnits:
    """Of a solver whose files have none."""
    if units is None:
        raise MissingSettingError(
            f"{solver} does not record units.",
            'State model_units, such as "lbf-in" or "N-mm" (--model-units).',
        )
    if units.remark:
        warnings.append(Notice.of("results.ton", units.remark))
    return units


def read_creep(source: Source, test: CreepTest) -> CreepReadings:
    read = reader_named("table")[1].read_creep
    assert read is not None
    source = as_on_disk(source)
    readings = read(source, test)
    return replace(readings, warnings=(*readings.warnings, *source.warnings))


def describe(source: Source, options: ReadOptions) -> tuple[str, Contents]:
    """The name of a file's format, and what it holds."""
    source = as_on_disk(source)
    with located(source.path):
        name, reader = find_reader(source, options.format)
        return name, reader.contents(source, options) if reader.contents else Contents()


def reader_named(wanted: str) -> tuple[str, Reader]:
    readers = _installed()
    names = {alias: name for name, reader in readers.items() for alias in (name, *reader.aliases)}
    if (name := names.get(wanted.casefold())) is None:
        raise InputError(f'there is no reader for format "{wanted}".', suggestion(wanted, names))
    return name, readers[name]


def find_reader(source: Source, wanted: str | None) -> tuple[str, Reader]:
    if wanted is not None:
        return reader_named(wanted)
    readers = _installed()
    if not source.head.strip():
        raise InputError("the file is empty.", "Write the results out again.")
    for name, reader in sorted(readers.items(), key=lambda item: item[1].fallback):
        if reader.recognises(source):
            return name, reader
    raise InputError(
        "the content is not in a known result format.",
        f"Check that it is the right file, or state format (--format): {listing(readers)}.",
    )


def _installed() -> dict[str, Reader]:
    # The drawing reader shares the group, and would cost every check the import of ezdxf.
    loaded = {name: plugins.load(name) for name in plugins.names() if name != plugins.DRAWINGS}
    return {name: reader for name, reader in loaded.items() if isinstance(reader, Reader)}
