"""Chapters 2 and 8: the earth load on a rigid pipe."""

from dataclasses import dataclass
from functools import cached_property

from springline.codes.em2902.formulas import (
    active_pressure,
    load_coefficient,
    under_superimposed_fill,
)
from springline.codes.em2902.jobs.concrete import ConcreteJob, SuperimposedFill
from springline.codes.em2902.pressures import Loads
from springline.codes.mechanics.inputs import present
from springline.dimensions import Kind
from springline.errors import InputError
from springline.phrases import phrase
from springline.working.terms import Term, Value, maximum


@dataclass(frozen=True)
class RigidLoads(Loads[ConcreteJob]):
    @cached_property
    def earth_load(self) -> Value:
        placement = present(self.job.conduit.placement, "conduit.placement")
        loads = {"trench": self._trench, "embankment": self._embankment, "jacked": self._jacked}
        weight = (self.prism / self.cover).named("γ", "mean unit weight", Kind.UNIT_WEIGHT)
        load, clause = loads[placement](weight)
        return load.named("W_e", f"earth load, {placement}", Kind.LINE_LOAD, clause).marked("load")

    def _trench(self, weight: Value) -> tuple[Term, str]:
        trench = self.job.installation.trench_width
        coefficient = self._coefficient(trench, "C_d", "EM Eq 2-7")
        if self.job.conduit.friction_angle.is_stated:
            angle = self.job.conduit.friction_angle
            self.report(active_pressure(self.prism, angle), "p_e", "soil", "EM Eq 2-8")
        load = maximum(coefficient * weight * trench**2, self.prism * self.width)
        if (fill := self.job.conduit.superimposed_fill) is not None:
            plain = load.named(
                "W_e0", "earth load of a plain trench", Kind.LINE_LOAD, "EM Eq 2-5, 2-6"
            )
            return self._under_fill(fill, weight, coefficient, plain), "EM Eq 2-9, 2-10"
        self.findings.note(
            "trench.no_fill_above", "The trench is taken to have no fill above the original ground."
        )
        return load, "EM Eq 2-5, 2-6"

    def _under_fill(
        self, fill: SuperimposedFill, weight: Value, coefficient: Value, plain: Value
    ) -> Term:
        """Never less than the `plain` trench: the appendix's heights give a third of the prism."""
        conduit, trench = self.job.conduit, self.job.installation.trench_width
        if fill.trench_depth.is_stated:
            coefficient = load_coefficient(conduit.wall_friction, fill.trench_depth, trench).named(
                "C_d,f", "load coefficient under the fill", Kind.RATIO, "EM Eq 2-7"
            )
        share = fill.height / (self.cover + fill.projection)
        vertical = weight * fill.effective_height
        loads = [
            under_superimposed_fill(load, 1.5 * vertical * self.width, share).named(
                symbol, f"load under superimposed fill, {source}", Kind.LINE_LOAD, clause
            )
            for load, symbol, source, clause in (
                (coefficient * weight * trench**2, "W_e3", "from the trench", "EM Eq 2-9"),
                (vertical * self.width, "W_e4", "from the prism", "EM Eq 2-10"),
            )
        ]
        self.findings.quantities.extend(loads)
        if conduit.friction_angle.is_stated:
            active = active_pressure(vertical, conduit.friction_angle)
            sideways = under_superimposed_fill(active, 0.5 * vertical, share)
            self.report(sideways, "p_e3", "soil under superimposed fill", "EM Eq 2-11")
        if max(map(float, loads)) < float(plain) and float(fill.effective_height) < float(
            self.cover
        ):
            text = (
                "{} is less than {}, so Eq 2-9 and 2-10 give less than the same trench without "
                "superimposed fill. That trench's load is taken, and the fill adds nothing to it."
            )
            heights = (
                own.quoted(self.findings) for own in (fill.effective_height, self.job.soil.cover)
            )
            self.findings.warn(
                f"{fill.effective_height.key}.under_cover",
                phrase(text, *heights),
                advice="If all the cover loads the pipe, give that as the effective height.",
                about=fill.effective_height.about(self.findings),
            )
        return maximum(*loads, plain)

    def _embankment(self, weight: Value) -> tuple[Term, str]:
        """Chapter 5 measures the fill from the springline, which is the more cautious."""
        height = (self.cover + self.width / 2).named("H_h", "fill over the springline", Kind.LENGTH)
        self.report(0.5 * weight * height, "p_e", "soil, case 1", "EM Eq 2-16")
        self.report(weight * height, "p_e2", "soil, case 2", "EM Eq 2-17")
        return 1.5 * weight * self.width * height, "EM Eq 2-12"

    def _jacked(self, weight: Value) -> tuple[Term, str]:
        if self.water is not None:
            raise InputError(
                "groundwater: Eq 8-1 has no term for water above a jacked pipe.",
                'Check it as placement = "trench", with the bore as its width.',
            )
        opening = self.job.installation.trench_width
        bore = opening.called("B_d", "bore") if opening.is_stated else self.width
        coefficient = self._coefficient(bore, "C_t", "EM Eq 8-2")
        load = coefficient * weight * bore**2
        if self.job.conduit.cohesion.number:
            cohesion = self.job.conduit.cohesion
            load = maximum(load - 2 * cohesion * coefficient * bore, 0)
            if not float(load):
                self.findings.warn(
                    "conduit.cohesion.removes_load",
                    "Cohesion takes away all the earth load.",
                    advice="Confirm it.",
                )
        self.findings.omit("jacking_force", "the jacking force: outside the method.")
        return load, "EM Eq 8-1"

    def _coefficient(self, width: Value, symbol: str, clause: str) -> Value:
        friction = self.job.conduit.wall_friction
        coefficient = load_coefficient(friction, self.cover, width)
        return coefficient.named(symbol, "load coefficient", Kind.RATIO, clause)
