"""The figures by name: which a job has, what each can be asked, and the chart that draws it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from springline.assembly.wall import Combination
from springline.errors import InputError, listing
from springline.evaluation.record import Evaluation
from springline.figures.charts.adequacy import AlongWall, ByCheck
from springline.figures.charts.bearing import BearingChart
from springline.figures.charts.creep import CreepChart
from springline.figures.charts.diagrams import Diagram
from springline.figures.charts.elevations import AdequacyElevation, DeformedElevation
from springline.figures.charts.mesh import DeformedBed, ModelMesh, governing_case
from springline.figures.choice import Choice, refuse_unknown
from springline.figures.page import Chart
from springline.figures.scenes.closeup import CloseUp
from springline.figures.scenes.cut import Cut
from springline.figures.scenes.deformed import DeformedView
from springline.figures.scenes.structure import AdequacyView
from springline.figures.sketches.arch import ArchSketch
from springline.figures.sketches.conduit import outline_of
from springline.figures.sketches.installation import InstallationSketch
from springline.figures.sketches.plates import plated_profiles
from springline.figures.sketches.section import SectionSketch
from springline.studies.required_bearing import CHECK as SUBGRADE_CHECK

View = AdequacyView | CloseUp | DeformedView

_NEEDS = {
    "installation": "the structure's size",
    "profile": "a section that is drawn or has plates",
    "creep": "a creep test",
    "mesh": "a [model] that is solved with the job",
    "bed": "a [model] that is solved with the job",
    "required_bearing": "a check of the subgrade's bearing",
    "deformed": "displacements along the wall",
    **{force: f"the {force} along the wall" for force in ("thrust", "moment", "shear")},
    **dict.fromkeys(("arch", "section", "adequacy_along_wall"), "checks along the wall"),
}


@dataclass(frozen=True)
class Entry:
    """One figure of a job, with the `options` that it has a use for."""

    name: str
    make: Callable[[Choice], Chart | View]
    options: tuple[str, ...] = ()

    def chart(self, choice: Choice) -> Chart | View:
        if choice.view is not None:
            refuse_unknown("view", choice.view, ("2d", "3d"))
        for option in choice.given:
            if option not in self.options and (option, choice.view) != ("view", "2d"):
                raise InputError(
                    f'figure "{self.name}" has no use for {option}.',
                    f"It takes: {listing(self.options)}." if self.options else "Leave it out.",
                )
        return self.make(choice)


def catalogue(evaluation: Evaluation) -> dict[str, Entry]:
    entries = (*_of_inputs(evaluation), *_of_results(evaluation))
    return {entry.name: entry for entry in entries}


def entry_named(entries: dict[str, Entry], name: str) -> Entry:
    if name not in entries and name in _NEEDS:
        raise InputError(
            f'figure "{name}" needs {_NEEDS[name]}, which this job lacks.',
            f"Choose from: {listing(entries, most=40)}.",
        )
    refuse_unknown("figure", name, entries)
    return entries[name]


def moving_combinations(evaluation: Evaluation) -> list[Combination]:
    if not all(len(structure.nodes) for structure in evaluation.wall.structures):
        return []
    return [own for own in evaluation.wall.combinations if np.abs(own.service("uy")).sum() > 0]


def _of_inputs(evaluation: Evaluation) -> Iterator[Entry]:
    if (conduit := outline_of(evaluation)) is not None:
        yield _fixed(InstallationSketch(evaluation, conduit))
    yield from map(_fixed, plated_profiles(evaluation))
    if (creep := evaluation.installation.creep) is not None:
        yield _fixed(CreepChart(creep, evaluation.installation.moduli, evaluation.units))
    if evaluation.analysis is not None:
        yield Entry("mesh", partial(_of_case, ModelMesh, evaluation), ("combination",))


def _of_results(evaluation: Evaluation) -> Iterator[Entry]:
    if evaluation.analysis is not None:
        yield Entry("bed", partial(_of_case, DeformedBed, evaluation), ("combination",))
    if SUBGRADE_CHECK in evaluation.check_names:
        yield _fixed(BearingChart(evaluation))
    if not evaluation.is_along_wall:
        yield _fixed(ByCheck(evaluation))
        return
    yield Entry("arch", lambda own: ArchSketch(evaluation, own.row(evaluation)), ("group",))
    along = partial(_along_wall, evaluation)
    yield Entry("adequacy_along_wall", along, ("check", "combination", "group"))
    for force in ("thrust", "moment", "shear"):
        if all(np.isfinite(own.service(force)).all() for own in evaluation.wall.combinations):
            yield Entry(force, partial(_diagram, evaluation, force), ("combination", "group"))
    if moving_combinations(evaluation):
        yield Entry("deformed", partial(_deformed, evaluation), ("combination", "group", "view"))
    tables = {row.check: row.source.places.table for row in evaluation.rows if row.source.places}
    adequacy, section = partial(_adequacy, evaluation), partial(_section, evaluation)
    yield from _by_check(Entry("adequacy", adequacy, ("combination", "view")), list(tables))
    if at_stations := [check for check, table in tables.items() if table == "stations"]:
        options = ("combination", "station", "group", "view")
        yield from _by_check(Entry("section", section, options), at_stations)


def _fixed(chart: Chart) -> Entry:
    return Entry(chart.name, lambda _: chart)


def _by_check(entry: Entry, checks: list[str]) -> Iterator[Entry]:
    """The figure that takes a check, and the same with each check in its name."""

    def of_check(check: str, choice: Choice) -> Chart | View:
        return entry.make(replace(choice, check=check))

    yield replace(entry, options=("check", *entry.options))
    for check in checks:
        yield Entry(f"{entry.name}_{check}", partial(of_check, check), entry.options)


def _of_case(kind: type[ModelMesh | DeformedBed], evaluation: Evaluation, choice: Choice) -> Chart:
    assert evaluation.analysis is not None
    cases = {solved.case.name: solved for solved in evaluation.analysis.solved}
    name = governing_case(evaluation).name if choice.combination is None else choice.combination
    refuse_unknown("load case", name, cases)
    return kind(evaluation, cases[name])


def _diagram(evaluation: Evaluation, force: str, choice: Choice) -> Chart:
    choice.verify(evaluation)
    return Diagram(evaluation, force, choice)


def _along_wall(evaluation: Evaluation, choice: Choice) -> Chart:
    choice.verify(evaluation)
    return AlongWall(evaluation, choice)


def _adequacy(evaluation: Evaluation, choice: Choice) -> Chart | View:
    choice.verify(evaluation)
    view = AdequacyView(evaluation, choice.check, choice.combination)
    return view if choice.view == "3d" else AdequacyElevation(view)


def _section(evaluation: Evaluation, choice: Choice) -> Chart | View:
    row = choice.row(evaluation, "stations")
    is_critical = (choice.station, choice.group, choice.combination) == (None, None, None)
    cut = Cut(evaluation, row, is_critical)
    return CloseUp(cut) if choice.view == "3d" else SectionSketch(cut)


def _deformed(evaluation: Evaluation, choice: Choice) -> Chart | View:
    moving = {own.name: own for own in moving_combinations(evaluation)}
    name = choice.combination
    if name is None:
        name = max(moving, key=lambda own: np.abs(moving[own].service("uy")).max())
    refuse_unknown("combination with displacements", name, moving)
    if choice.view != "3d":
        row = Choice(combination=name, group=choice.group).row(evaluation)
        return DeformedElevation(evaluation, moving[name], row)
    if choice.group is not None:
        raise InputError('figure "deformed" shows every group in 3D.', "Leave out the group.")
    return DeformedView(evaluation, moving[name])
