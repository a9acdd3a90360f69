"""Closed forms of an analysis: each is written once, and gives both its value and its line on the sheet."""

from collections.abc import Mapping

from calcsvc.analyses.outcome import Value
from calcsvc.analyses.working import equations
from calcsvc.blocks import Equation
from calcsvc.errors import Problems
from calcsvc.formulas.program import evaluate
from calcsvc.formulas.steps import Scope, WrittenStep
from calcsvc.quantities.measure import Measure
from calcsvc.quantities.units import ONE, Unit, read_unit


class ByHand:
    def __init__(self, known: Mapping[str, Measure]) -> None:
        self.known = dict(known)

    def step(self, formula: str, means: str, unit: Unit = ONE, clause: str = "") -> tuple[Equation, Value]:
        problems = Problems()
        scope = Scope({name: measure.unit.dimension for name, measure in self.known.items()}, problems)
        steps = scope.define_all([WrittenStep(formula, means=means[0].upper() + means[1:], clause=clause)])
        problems.raise_if_any()
        (step,) = steps
        result = Measure(float(evaluate(step.tree, {name: each.si for name, each in self.known.items()})), unit)
        self.known[step.name] = result
        return equations(steps, self.known, ())[0], Value(step.name, result, means)


def duration(seconds: float) -> Measure:
    """In the largest usual unit of which it is one at least."""
    units = [read_unit(word) for word in ("year", "day", "h", "min", "s")]
    return Measure(seconds, next((unit for unit in units if seconds >= unit.factor), units[-1]))
