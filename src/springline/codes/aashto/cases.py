"""The load cases of one pipe's closed form."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from springline.codes.aashto.closed_form import LoadCase
from springline.codes.aashto.ground import Ground, Water
from springline.codes.aashto.live_load import LiveLoad, live_loads
from springline.codes.aashto.pipe import Pipe
from springline.codes.mechanics.superposition import LoadFactors
from springline.installation.loads import Load


@dataclass(frozen=True)
class LoadCases:
    """Each state of the ground and each live load is worked out once, when first used."""

    pipe: Pipe
    factors: LoadFactors
    loads: tuple[Load, ...]

    @cached_property
    def ground(self) -> Ground:
        return self._ground("stated")

    @cached_property
    def dry(self) -> Ground:
        return self._ground("dry") if self.pipe.job.groundwater.is_stated else self.ground

    @cached_property
    def flood(self) -> Ground | None:
        has_flood = self.pipe.job.groundwater.flood_height.is_stated
        return self._ground("flood") if has_flood else None

    @cached_property
    def live(self) -> tuple[LiveLoad, ...]:
        return tuple(live_loads(self.pipe, self.loads, self.factors.live))

    def _ground(self, water: Water) -> Ground:
        return Ground(self.pipe, water)

    def unloaded(self, ground: Ground) -> LoadCase:
        return LoadCase("dead", ground, self.factors)

    def under_traffic(self, ground: Ground) -> list[LoadCase]:
        cases = [LoadCase(load.name, ground, self.factors, load) for load in self.live]
        return cases or [self.unloaded(ground)]

    def with_water_at_crown(self) -> Iterator[LoadCase]:
        """On its way down, the water still presses on the pipe when it no longer lifts the soil."""
        job, level = self.pipe.job, self.ground.water_height
        if level is not None and float(level) > float(self.pipe.outside) / 2:
            for case in self.under_traffic(self._ground("crown")):
                yield replace(case, surcharged=job.surcharge is not None)

    def others(self) -> Iterator[LoadCase]:
        """Each comes once for each vehicle, and the worst is reported."""
        job = self.pipe.job
        if job.groundwater.is_stated and not job.has_finite_elements:
            # The job gives the highest water table, and dry soil weighs more.
            for case in self.under_traffic(self.dry):
                yield replace(case, name="dry")
        if job.surcharge is not None:
            for ground in [self.ground] if self.dry is self.ground else [self.ground, self.dry]:
                for case in self.under_traffic(ground):
                    yield replace(case, name="surcharge", surcharged=True)
        if self.flood is not None:
            for case in self.under_traffic(self.flood):
                yield replace(case, name="flood")
                if job.surcharge is not None:
                    yield replace(case, name="flood_surcharge", surcharged=True)
