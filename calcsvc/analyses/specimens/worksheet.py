"""Numbers and the formulas between them, gathered for a sheet as they are worked out."""

import math

from calcsvc.analyses.outcome import Value
from calcsvc.analyses.working import DIGITS, equations
from calcsvc.blocks import Block, Column, Paragraph, Section, Source, Table
from calcsvc.errors import Problems
from calcsvc.formulas.notation import Symbol
from calcsvc.formulas.program import evaluate
from calcsvc.formulas.steps import Scope, WrittenStep
from calcsvc.quantities.measure import Measure
from calcsvc.quantities.units import ONE, Unit

_COLUMNS = (Column("Symbol", 2), Column("Meaning", 6), Column("Value", 2.2, numeric=True))


def raised(unit: Unit, power: int) -> Unit:
    return Unit(tuple((symbol, own * power) for symbol, own in unit.parts))


class Worksheet:
    def __init__(self) -> None:
        self.measures: dict[str, Measure] = {}
        self.warnings: list[str] = []
        self.contradictions: list[str] = []  # warnings that call for a review
        self.sources: list[Source] = []
        self._means: dict[str, str] = {}
        self._sections: list[tuple[str, list[Block]]] = []

    def __getitem__(self, name: str) -> float:
        return self.measures[name].si

    def __contains__(self, name: str) -> bool:
        return name in self.measures

    def text(self, name: str, digits: int = 4) -> str:
        return self.measures[name].text(digits)

    def begin(self, title: str, method: str = "") -> None:
        self._sections.append((title, [Paragraph(method)] if method else []))

    def add(self, *blocks: Block) -> None:
        self._sections[-1][1].extend(blocks)

    def keep(self, name: str, measure: Measure, means: str) -> None:
        """Without showing it."""
        self.measures[name], self._means[name] = measure, means

    def give(self, name: str, si: float, means: str, unit: Unit = ONE, source: Source | None = None) -> None:
        """Numbers that are given one after another share a table."""
        self.keep(name, Measure(float(si), unit), means)
        self.sources += [source] if source and source not in self.sources else []
        blocks, row = self._sections[-1][1], (Symbol.of(name), means, self.text(name, DIGITS))
        if blocks and isinstance(last := blocks[-1], Table) and last.columns is _COLUMNS:
            blocks[-1] = Table(_COLUMNS, (*last.rows, row))
        else:
            blocks.append(Table(_COLUMNS, (row,)))

    def step(self, formula: str, means: str, unit: Unit = ONE, clause: str = "") -> float:
        problems = Problems()
        scope = Scope({name: measure.unit.dimension for name, measure in self.measures.items()}, problems)
        steps = scope.define_all([WrittenStep(formula, None, "", means[0].upper() + means[1:], clause)])
        problems.raise_if_any()
        (step,) = steps
        assert step.dimension == unit.dimension, formula
        si = float(evaluate(step.tree, {name: measure.si for name, measure in self.measures.items()}))
        if not math.isfinite(si):
            raise ArithmeticError(f"the {means} is not finite")
        self.keep(step.name, Measure(si, unit), means)
        self.add(*equations(steps, self.measures, ()))
        return si

    def values(self, names: str) -> list[Value]:
        """Those of the names that were worked out."""
        return [Value(name, self.measures[name], self._means[name]) for name in names.split() if name in self]

    @property
    def sections(self) -> list[Section]:
        return [Section(title, tuple(blocks)) for title, blocks in self._sections]
