"""A code from the rules, and what it comes to once its options are chosen."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from calcsvc.errors import InputError, listing, unknown
from calcsvc.quantities.measure import read_years
from calcsvc.rulebook.schema import CodeShape, CombinationShape
from calcsvc.rulebook.tables import RuleTable


class Code:
    def __init__(self, name: str, shape: CodeShape) -> None:
        self.name, self.shape = name, shape
        self.tables = [RuleTable(f"{name}/{key}", table) for key, table in shape.tables.items()]
        self.table_of = {column: table for table in self.tables for column in table.columns}
        self.reference_period = read_years(shape.reference_period)
        self.targets = {read_years(period): formula for period, formula in shape.targets.items()}
        self._with = cache(self._basis)

    def option(self, key: str, text: str | None) -> str:
        """The choice that `text` names, or the default."""
        if key not in self.shape.options:
            raise InputError(unknown(f"option of {self.name}", key, self.shape.options))
        option = self.shape.options[key]
        if text is None and not option.default:
            raise InputError(f'{self.name} needs "{key}": {listing(option.choices, "or")}')
        choices = {_folded(choice): choice for choice in option.choices}
        if _folded(text or option.default) not in choices:
            raise InputError(unknown(option.means, text or "", option.choices))
        return choices[_folded(text or option.default)]

    def category(self, load_type: str, text: str | None) -> str:
        """The category of a load that `text` names, or the default; empty if its type has none."""
        choices = {_folded(c): c for table in self.tables for c in table.categories(load_type)}
        if not choices:
            if text:
                raise InputError(f"{load_type} loads have no category in {self.name}")
            return ""
        text = text or next(rule.default_category for kind, rule in self.shape.loads.items() if kind == load_type)
        if not text:
            raise InputError(f'the {load_type} load needs a "category": {listing(choices.values(), "or")}')
        if _folded(text) not in choices:
            raise InputError(unknown(f"category of {load_type} load", text, choices.values()))
        return choices[_folded(text)]

    def with_options(self, options: Mapping[str, str]) -> "Basis":
        return self._with(tuple(options.items()))

    def _basis(self, options: tuple[tuple[str, str], ...]) -> "Basis":
        return Basis(self, dict(options))


def _folded(choice: str) -> str:
    # A program that writes YAML or JSON turns the text 6.10 into the number 6.1.
    text = "".join(choice.lower().split()).replace("/", "")
    return text.rstrip("0") if text.replace(".", "", 1).isdigit() and "." in text else text


@dataclass(frozen=True, eq=False)
class Basis:
    code: Code
    options: Mapping[str, str]

    @property
    def combinations(self) -> list[CombinationShape]:
        return [
            rule
            for rule in self.code.shape.combinations
            if all(self.options[key] in choices for key, choices in rule.when.items())
        ]

    def __str__(self) -> str:
        chosen = [f"{self.code.shape.options[key].means} {value}" for key, value in self.options.items()]
        return "; ".join([self.code.shape.title, *chosen])
