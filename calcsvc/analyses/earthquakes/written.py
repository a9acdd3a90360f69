"""Formulas in an analysis: its own closed forms, and those that the engineer supplies."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcsvc.analyses.outcome import Value
from calcsvc.analyses.working import equations
from calcsvc.blocks import Equation
from calcsvc.errors import InputError, Problems
from calcsvc.formulas.parser import parse
from calcsvc.formulas.program import Array, compile_values
from calcsvc.formulas.steps import Scope, WrittenStep, definitions
from calcsvc.formulas.tree import Tree
from calcsvc.quantities.dimension import NUMBER, Dimension
from calcsvc.quantities.display import UnitChoice
from calcsvc.quantities.measure import Measure
from calcsvc.quantities.units import read_unit

YEAR = read_unit("year")
PER_YEAR = read_unit("1/year")

Function = Callable[[Mapping[str, Array]], Array]


def years(seconds: float) -> str:
    return Measure(seconds, YEAR).text(4)


def step(formula: str, means: str, clause: str = "", unit: str = "") -> WrittenStep:
    return WrittenStep(formula, unit=unit, means=means, clause=clause)


@dataclass(frozen=True)
class Worked:
    equations: Sequence[Equation]
    values: Mapping[str, Value]
    steps: Sequence[tuple[str, Tree]]

    def si(self, name: str) -> float:
        return self.values[name].measure.si


def worked(written: Sequence[WrittenStep], given: Mapping[str, Measure]) -> Worked:
    problems, known = Problems(), dict(given)
    steps = Scope({name: measure.unit.dimension for name, measure in given.items()}, problems).define_all(written)
    problems.raise_if_any()
    program = compile_values(definitions(steps), [parse(each.name) for each in steps], clean_zeros=True)
    units = UnitChoice((measure.unit for measure in given.values()), None)
    for each, si in zip(steps, map(float, program({name: m.si for name, m in given.items()})), strict=True):
        if not np.isfinite(si):
            raise InputError(f"{each.name} has no finite value; check the sizes of the inputs", each.place)
        known[each.name] = Measure(si, each.unit or units.pick(each.dimension, si))
    values = {each.name: Value(each.name, known[each.name], each.means[:1].lower() + each.means[1:]) for each in steps}
    return Worked(equations(steps, known, ()), values, definitions(steps))


def plain_function(written: WrittenStep, names: Mapping[str, Dimension], what: str) -> Function:
    """The engineer's formula for a plain number that cannot be negative."""
    problems = Problems()
    with problems.at(written.place):
        read = Scope(names, problems).read(what, written.formula, written)
        if read and read.dimension != NUMBER:
            raise InputError(f'{what} must be a plain number, but is {read.dimension}; divide, as in "t / 1[year]"')
    problems.raise_if_any()
    assert read
    program = compile_values((), [read.tree], clean_zeros=True)

    def function(values: Mapping[str, Array]) -> Array:
        result, *_ = np.broadcast_arrays(program(values)[0], *values.values())
        if (bad := np.flatnonzero(~((result >= 0) & np.isfinite(result)))).size:
            at = (f"{n} = {years(x[bad[0]]) if n == 't' else format(x[bad[0]], '.4g')}" for n, x in values.items())
            raise InputError(
                f"{what} is negative or undefined at {', '.join(at)}; limit it with max(..., 0)", written.place
            )
        return np.array(result, float)

    return function
