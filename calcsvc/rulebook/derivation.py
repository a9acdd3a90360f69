"""Turns a code's formulas into a calculation for particular loads, noting each table value used."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcsvc.errors import InputError, unknown
from calcsvc.formulas.parser import parse
from calcsvc.formulas.steps import Step
from calcsvc.formulas.tree import Tree, name, names, substituted
from calcsvc.rulebook.codes import Basis
from calcsvc.rulebook.tables import Given


@dataclass(frozen=True)
class Subject:
    """The load that a formula of the code is applied to."""

    name: str
    attributes: Mapping[str, str]


@dataclass
class Derivation:
    """Its names begin with "code", up to a colon, so that they never meet the engineer's."""

    basis: Basis | None
    givens: dict[str, Given] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)

    def formula(self, text: str, subject: Subject | None = None) -> Tree:
        tree = parse(text)
        return substituted(tree, {word: name(self._resolve(word, subject)) for word in names(tree)})

    def _resolve(self, word: str, subject: Subject | None) -> str:
        assert self.basis
        table = self.basis.code.table_of.get(word)
        if not table:
            raise InputError(unknown(f"name in {self.basis.code.name}", word, self.basis.code.table_of))
        attributes = subject.attributes if subject else {}
        key = (
            f"code {subject.name}:{word}_{subject.name}"
            if subject and set(table.by) & set(attributes)
            else f"code:{word}"
        )
        self.givens[key] = table.look_up(word, {**self.basis.options, **attributes})
        return key
