"""One member's part of a batch's results, in the units that the engineer typed."""

from dataclasses import dataclass
from functools import cached_property

from calcsvc.analyses.member.model import Batch, Label, Scheme
from calcsvc.analyses.member.nominal import Nominal, Trial, own_steps, result_name
from calcsvc.analyses.member.probabilistic import Outcome
from calcsvc.formulas.steps import Step
from calcsvc.quantities.display import UnitChoice
from calcsvc.quantities.measure import Measure


@dataclass(frozen=True)
class MemberResult:
    batch: Batch
    i: int
    nominal: Nominal
    outcomes: list[Outcome]  # empty without a reliability analysis

    @property
    def scheme(self) -> Scheme:
        return self.batch.scheme

    @property
    def label(self) -> Label:
        return self.batch.labels[self.i]

    @property
    def trial(self) -> Trial | None:
        """The governing combination."""
        return self.nominal.trial(self.i)

    @cached_property
    def measures(self) -> dict[str, Measure]:
        """Every input, table value and step."""
        scheme, trial = self.scheme, self.trial
        si = {name: float(values[self.i]) for name, values in self.nominal.values_of(self.i).items()}
        result = {name: Measure(value) for name, value in si.items()}
        result |= {variable.name: Measure(si[variable.name], variable.unit) for variable in scheme.variables}
        choice = UnitChoice(variable.unit for variable in scheme.variables if not variable.default_value)
        for step in [*(trial.combination.derivation.steps if trial else ()), *own_steps(scheme)]:
            stated = step.unit if scheme.calculation.own else None
            result[step.name] = Measure(si[step.name], stated or choice.pick(step.dimension, si[step.name], step.unit))
        if resistance := scheme.calculation.resistance:
            # A resistance is compared with the loads, so it takes their unit unless the engineer stated one.
            key = result_name(resistance)
            if not self._has_stated_unit(key):
                result[key] = Measure(si[key], scheme.loads[0].size.unit)
            if trial:
                result[scheme.calculation.effect] = Measure(si[scheme.calculation.effect], result[key].unit)
        return result

    def _has_stated_unit(self, name: str) -> bool:
        steps: dict[str, Step] = {step.name: step for step in own_steps(self.scheme)}
        return name not in steps or bool(self.scheme.calculation.own and steps[name].unit)

    @property
    def resistance(self) -> Measure:
        assert self.scheme.calculation.resistance
        return self.measures[result_name(self.scheme.calculation.resistance)]

    @property
    def effect(self) -> Measure:
        return self.measures[self.scheme.calculation.effect]

    def design_point(self) -> dict[str, Measure]:
        signs = {load.size.name: load.sign for load in self.scheme.loads}
        units = {variable.name: variable.unit for variable in self.scheme.variables}
        return {n: Measure(signs.get(n, 1) * x, units[n]) for n, x in self.outcomes[0].design_point.items()}
