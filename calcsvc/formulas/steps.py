"""A calculation: named formulas, each checked for dimensions against those before it."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass

from calcsvc.errors import InputError, Place, Problem, Problems, unknown
from calcsvc.formulas.dimensions import EMPIRICAL_ROOT, dimension_of
from calcsvc.formulas.parser import parse, split_step
from calcsvc.formulas.tree import Tree, names
from calcsvc.quantities.dimension import Dimension
from calcsvc.quantities.units import Unit, read_unit


@dataclass(frozen=True)
class WrittenStep:
    """A step as it stands in a file."""

    formula: str
    place: Place | None = None
    unit: str = ""
    means: str = ""
    clause: str = ""


@dataclass(frozen=True)
class Step:
    name: str
    tree: Tree
    dimension: Dimension
    unit: Unit | None = None
    means: str = ""
    clause: str = ""
    place: Place | None = None


class Scope:
    """The names that a formula may use. A name whose own definition is faulty has no dimension."""

    def __init__(self, inputs: Mapping[str, Dimension | None], problems: Problems) -> None:
        self.dimensions = dict(inputs)
        self._problems = problems

    def define_all(self, written: Sequence[WrittenStep]) -> tuple[Step, ...]:
        """Read steps in order. A faulty one is reported once, and not again by those that use it."""
        later = {step.formula.partition("=")[0].strip() for step in written}
        steps: dict[str, Step | None] = {}
        for step in written:
            with self._problems.at(step.place, "step"):
                name, formula = split_step(step.formula)
                if name in self.dimensions:
                    raise InputError(f'"{name}" is defined already; give this step another name')
                with self._problems.at(step.place, f"step {name}"):
                    steps[name] = self.read(name, formula, step, later)
                self.dimensions[name] = done.dimension if (done := steps.get(name)) else None
        return tuple(step for step in steps.values() if step)

    def read(self, name: str, formula: str, written: WrittenStep, later: Container[str] = ()) -> Step | None:
        """One formula, or None if it rests on a fault that is reported elsewhere."""
        tree = parse(formula)
        used = names(tree)
        missing = [
            f'"{n}" is used before the step that defines it' if n in later else unknown("name", n, self.dimensions)
            for n in used
            if n not in self.dimensions
        ]
        if missing:
            raise InputError([Problem(cause) for cause in missing[:10]])
        known = {n: d for n in used if (d := self.dimensions[n])}
        if len(known) < len(used):
            return None
        dimension = dimension_of(tree, known)
        unit = read_unit(written.unit, (dimension,)) if written.unit else None
        if unit and unit.dimension != dimension:
            cure = "" if dimension.is_whole else f"; {EMPIRICAL_ROOT}"
            raise InputError(f'the formula gives {dimension}, but its unit "{written.unit}" is {unit.dimension}{cure}')
        if not unit and not dimension.is_whole:
            raise InputError(f"the formula gives {dimension}; {EMPIRICAL_ROOT}, or state the step's unit")
        return Step(name, tree, dimension, unit, written.means, written.clause, written.place)


def definitions(steps: Iterable[Step]) -> list[tuple[str, Tree]]:
    return [(step.name, step.tree) for step in steps]


def needed(steps: Sequence[Step], trees: Iterable[Tree]) -> set[str]:
    """Every step and input that the trees depend on."""
    found = {name for tree in trees for name in names(tree)}
    for step in reversed(steps):
        if step.name in found:
            found.update(names(step.tree))
    return found
