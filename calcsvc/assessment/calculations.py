"""A member's formulas, from a check in the rules or its own, checked against its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcsvc.analyses.member.model import THETAS, Calculation, Condition
from calcsvc.assessment.merging import as_mapping
from calcsvc.errors import InputError, Problems
from calcsvc.files.nodes import Fields, Text
from calcsvc.formulas.steps import Scope, Step, WrittenStep, needed
from calcsvc.quantities.dimension import NUMBER, Dimension
from calcsvc.rulebook.checks import Check
from calcsvc.rulebook.schema import ConditionShape

Dimensions = Mapping[str, Dimension | None]


@dataclass(frozen=True)
class OwnFormulas:
    steps: tuple[WrittenStep, ...]
    resistance: WrittenStep | None
    limit_state: WrittenStep | None

    @classmethod
    def of(cls, member: Fields) -> "OwnFormulas":
        steps = [as_mapping(node, "formula", member) for node in member.list("steps")]
        ends = (member.text(key) for key in ("resistance", "limit_state"))
        return cls(
            tuple(
                WrittenStep(
                    str(formula), formula.place, *(str(step.text(k) or "") for k in ("unit", "means", "clause"))
                )
                for step in steps
                if (formula := step.text("formula"))
            ),
            *(WrittenStep(str(text), text.place) if isinstance(text, Text) else None for text in ends),
        )


class Calculations:
    """Reads each distinct calculation once, so that the members that share it run as one batch."""

    def __init__(self) -> None:
        self._known: dict[object, Calculation] = {}

    def read(
        self, formulas: Check | OwnFormulas, inputs: Dimensions, factors: tuple[str, ...], problems: Problems
    ) -> Calculation | None:
        """`factors` are the partial factors on offer. None if a fault is noted, here or in an input."""
        key = (formulas, tuple(inputs.items()), factors)
        if key not in self._known:
            before = len(problems)
            if isinstance(formulas, Check):
                calculation = _from_rules(formulas, inputs, problems)
            else:
                calculation = _own(formulas, inputs, factors, problems)
            if len(problems) > before or None in inputs.values():
                return calculation if calculation and calculation.resistance else None
            self._known[key] = calculation
        return self._known[key]


def _end(scope: Scope, field: str, symbol: str, written: WrittenStep | None, problems: Problems) -> Step | None:
    if written:
        with problems.at(written.place, field):
            return scope.read(f"{field}:{symbol}", written.formula, written)
    return None


def _from_rules(check: Check, inputs: Dimensions, problems: Problems) -> Calculation:
    shape = check.shape
    scope = Scope({**inputs, **dict.fromkeys(shape.factors, NUMBER)}, problems)
    steps = scope.define_all(check.steps)

    def conditions(kind: str, shapes: tuple[ConditionShape, ...]) -> tuple[Condition, ...]:
        tests = [_end(scope, kind, f"c_{k}", WrittenStep(c.formula), problems) for k, c in enumerate(shapes)]
        return tuple(Condition(test, c.otherwise) for test, c in zip(tests, shapes, strict=True) if test)

    return Calculation(
        shape.title,
        steps,
        _end(scope, "resistance", "R_d", WrittenStep(shape.resistance, means="Design resistance"), problems),
        effect=f"{shape.effect}_Ed" if shape.effect else "effect:E_d",
        factors=shape.factors,
        requires=conditions("requires", shape.requires),
        warns=conditions("warns", shape.warns),
        covers=shape.covers,
        source=check.source,
        own=False,
    )


def _own(formulas: OwnFormulas, inputs: Dimensions, factors: tuple[str, ...], problems: Problems) -> Calculation:
    defined = {step.formula.partition("=")[0].strip() for step in formulas.steps}
    offered = [factor for factor in factors if factor not in defined and factor not in inputs]
    scope = Scope({**dict.fromkeys(offered, NUMBER), **inputs}, problems)
    steps = scope.define_all(formulas.steps)
    resistance = formulas.resistance and replace(formulas.resistance, means="Design resistance")
    limit_state = formulas.limit_state and replace(formulas.limit_state, means="Safety margin")
    ends = [
        _end(scope, "resistance", "R_d", resistance, problems),
        _end(scope, "limit_state", "g", limit_state, problems),
    ]
    for end in filter(None, ends):
        with problems.at(end.place, end.name.partition(":")[0]):
            _refuse_misuse(end, steps, is_resistance=end is ends[0])
    used = needed(steps, [step.tree for step in (*steps, *filter(None, ends))])
    title = (
        "Resistance by the assessment's own formulas" if resistance else "Limit state" if limit_state else "Calculation"
    )
    return Calculation(title, steps, ends[0], ends[1], factors=tuple(factor for factor in offered if factor in used))


def _refuse_misuse(end: Step, steps: tuple[Step, ...], *, is_resistance: bool) -> None:
    tree, trees = end.tree, {step.name: step.tree for step in steps}
    while tree.kind == "name" and tree.text in trees:
        tree = trees[tree.text]
    if tree.kind == "compare":
        raise InputError('a comparison is only 1 or 0; write a margin such as "R - S", which is negative at failure')
    for theta in THETAS.keys() & needed(steps, [end.tree]) if is_resistance else ():
        raise InputError(f"{theta} is applied by the reliability analysis itself; leave it out of the formulas")
