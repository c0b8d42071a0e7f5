"""A pipe's closed form at many covers at once, for a search that needs no working.

Whatever chooses a formula by the cover is still worked out cover by cover, by the usual rules. The
results are stacked into arrays, on which the rest of the method runs once.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from springline.codes.aashto.cases import LoadCases
from springline.codes.aashto.ground import Ground, Water
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import LiveLoad
from springline.codes.aashto.method import buoyancy, closed_form, usual_checks
from springline.codes.aashto.pipe import Pipe, load_factors
from springline.codes.aashto.placement import RULES, check_installation
from springline.codes.aashto.soil import constrained_modulus
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.site import Installation
from springline.working.findings import Findings
from springline.working.glance import Glance, form_of
from springline.working.rules import apply_rules
from springline.working.terms import Value, given

BY_COVER = frozenset({"minimum_cover"})


@dataclass(frozen=True)
class _Site:
    """What one cover gives in every embedment. `own` are the checks that are made here."""

    grounds: dict[Water, Ground]
    live: tuple[LiveLoad, ...]
    own: list[float]
    form: int


@dataclass(frozen=True)
class ManyCovers:
    """For the embedments of one reviewed job, which share their pressures and live loads."""

    installation: Installation
    wanted: frozenset[str]
    _sites: dict[float, _Site] = field(default_factory=dict)
    _forms: dict[object, int] = field(default_factory=dict)
    _pipes: dict[tuple[str | None, str | None], Pipe] = field(default_factory=dict)

    @classmethod
    def of(cls, installation: Installation, wanted: frozenset[str]) -> Self | None:
        """It works out every pressure, so it could refuse a job whose checks need none."""
        is_whole = len(installation.conduit.sections) == 1 and "local_buckling_thrust" in wanted
        return cls(installation, wanted) if is_whole else None

    def __call__(self, job: PipeJob, covers: Sequence[float]) -> list[Glance | None]:
        """None where the cover is refused. A refusal that no cover could mend is raised."""
        fresh = Pipe.of(job, self.installation.conduit.sections[0], Findings(job.units))
        pipe = self._pipes.setdefault((job.soil.type, job.soil.embedment), fresh)
        found: dict[float, tuple[_Site, dict[Water, Value]]] = {}
        for cover in covers:
            try:
                site = self._site(job, cover)
                moduli = {
                    water: constrained_modulus(pipe, ground.prism)
                    for water, ground in site.grounds.items()
                }
            except InputError:
                continue
            found[cover] = site, moduli
        if not found:
            return [None] * len(covers)
        cases = _StackedCases(
            pipe, load_factors(job, pipe.findings), (), *zip(*found.values(), strict=True)
        )
        checks = (
            *usual_checks(cases, self.wanted),
            *closed_form(cases.others(), self.wanted),
            *check_installation(pipe, self.wanted - BY_COVER),
        )
        rows = [np.atleast_2d(check.adequacy.numbers) + np.zeros(len(found)) for check in checks]
        glances = {
            cover: Glance(np.concatenate([own, site.own]), (site.form, form_of(moduli.values())))
            for (cover, (site, moduli)), own in zip(found.items(), np.vstack(rows).T, strict=True)
        }
        return [glances.get(cover) for cover in covers]

    def _site(self, job: PipeJob, cover: float) -> _Site:
        if cover not in self._sites:
            pipe = Pipe.of(
                job.replaced("soil.cover", job.soil.cover.like(cover)),
                self.installation.conduit.sections[0],
                Findings(job.units),
            )
            cases = LoadCases(pipe, load_factors(job, pipe.findings), self.installation.loads)
            grounds = {own.water: own for own in (cases.ground, cases.dry, cases.flood) if own}
            checks = list(apply_rules(RULES, pipe, self.wanted & BY_COVER))
            checks += buoyancy(cases) if "buoyancy" in self.wanted else ()
            lines = [
                *(line for own in grounds.values() for line in (own.prism, own.water_pressure)),
                *(line for own in cases.live for line in (own.pressure, own.length)),
                *(check.adequacy for check in checks),
            ]
            form = self._forms.setdefault(form_of(filter(None, lines)), len(self._forms))
            adequacies = [float(check.adequacy) for check in checks]
            self._sites[cover] = _Site(grounds, cases.live, adequacies, form)
        return self._sites[cover]


@dataclass(frozen=True)
class _StackedCases(LoadCases):
    """Arrays have a column for each cover, and those of wheels have a row for each vehicle."""

    sites: Sequence[_Site]
    moduli: Sequence[dict[Water, Value]]

    def _ground(self, water: Water) -> Ground:
        each = [site.grounds[water] for site in self.sites]
        return _StackedGround(self.pipe, water, each, [own[water] for own in self.moduli])

    @cached_property
    def live(self) -> tuple[LiveLoad, ...]:
        loads = list(zip(*(site.live for site in self.sites), strict=True))
        wheels = [each for each in loads if each[0].length]
        stacked = [
            replace(each[0], pressure=_row(own.pressure for own in each))
            for each in loads
            if not each[0].length
        ]
        if wheels:
            pressure, length, modulus, factor = (
                _unnamed([[float(getattr(own, part)) for own in each] for each in wheels])
                for part in ("pressure", "length", "modulus", "factor")
            )
            stacked.append(LiveLoad("", "wheels", pressure, length, modulus, factor))
        return tuple(stacked)


@dataclass(frozen=True)
class _StackedGround(Ground):
    each: Sequence[Ground] = ()
    moduli: Sequence[Value] = ()

    @property
    def cover(self) -> Value:
        return _row(own.cover for own in self.each)

    @cached_property
    def prism(self) -> Value:
        return _row(own.prism for own in self.each)

    @cached_property
    def water_pressure(self) -> Value:
        return _row(own.water_pressure or 0.0 for own in self.each)

    @cached_property
    def modulus(self) -> Value:
        return _row(self.moduli)


def _row(values: Iterable[Value | float]) -> Value:
    return _unnamed([float(value) for value in values])


def _unnamed(numbers: list[float] | list[list[float]]) -> Value:
    return given("", "", numbers, Kind.RATIO)
