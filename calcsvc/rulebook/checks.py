"""A member check from the rules: its inputs with their ranges, and its formulas as written."""

from dataclasses import dataclass

from calcsvc.errors import InputError
from calcsvc.formulas.steps import WrittenStep
from calcsvc.quantities.measure import Measure, read_as
from calcsvc.quantities.units import Unit, read_unit
from calcsvc.rulebook.schema import CheckShape, InputShape


@dataclass(frozen=True)
class InputRule:
    unit: Unit | None = None  # None where any dimension will do
    means: str = ""
    above: Measure | None = None
    range: tuple[Measure, Measure] | None = None
    default: Measure | None = None
    model: str = ""
    needs_dist: bool = False

    def refuse_if_impossible(self, value: Measure) -> None:
        if self.above and value.si <= self.above.si:
            limit = Measure(self.above.si, value.unit)
            raise InputError(f"{value.text(8)} is impossible: the {self.means} must be above {limit.text()}")

    def refuse_if_invalid(self, value: Measure) -> None:
        self.refuse_if_impossible(value)
        if self.range and not self.range[0].si <= value.si <= self.range[1].si:
            low, high = (limit.text() for limit in self.range)
            raise InputError(f"{value.text(8)} is outside this check's range for the {self.means}, {low} to {high}")


class Check:
    def __init__(self, name: str, shape: CheckShape) -> None:
        self.name, self.shape = name, shape
        self.source = shape.source.named(name, shape.title) if shape.source else None
        self.resistance = shape.resistance
        self.inputs = {name: _input_rule(rule) for name, rule in shape.inputs.items()}
        self.steps = tuple(WrittenStep(s.formula, None, s.unit, s.means, s.clause) for s in shape.steps)


def _input_rule(shape: InputShape) -> InputRule:
    if shape.unit == "any":
        return InputRule(None, shape.means, model=shape.model, needs_dist=shape.needs_dist)
    unit = read_unit(shape.unit)

    def read(text: str) -> Measure:
        return read_as(text, unit, f"the {shape.means}")

    return InputRule(
        unit,
        shape.means,
        read(shape.above) if shape.above else None,
        (read(shape.range[0]), read(shape.range[1])) if shape.range else None,
        read(shape.default) if shape.default else None,
        shape.model,
        shape.needs_dist,
    )
