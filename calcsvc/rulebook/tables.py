"""A table of a code: rows of numbers, looked up by options and by a load's attributes."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcsvc.errors import InputError, listing, unknown
from calcsvc.quantities.measure import Measure, read_measure
from calcsvc.record import Source
from calcsvc.rulebook.schema import TableShape


@dataclass(frozen=True)
class Given:
    """A number that a derivation starts from."""

    value: Measure
    means: str
    source: Source | None = None


class RuleTable:
    def __init__(self, name: str, shape: TableShape) -> None:
        self.source = shape.source.named(name, shape.title)
        self.by, self.columns, self._values = shape.by, shape.columns, shape.values

    def categories(self, load_type: str) -> list[str]:
        rows = self._values.get(load_type) if self.by[:2] == ("type", "category") else None
        return [str(category) for category in rows] if isinstance(rows, dict) else []

    def look_up(self, column: str, keys: Mapping[str, str]) -> Given:
        """A row may stand at any depth: wind has no categories."""
        node, path = self._values, []
        for key in self.by:
            if not isinstance(node, dict):
                break
            if not keys.get(key):
                raise InputError(f'"{key}" is missing; give {listing(node, "or")}')
            if keys[key] not in node:
                raise InputError(unknown(key.replace("_", " "), keys[key], node))
            node = node[keys[key]]
            path.append(keys[key])
        means = self.columns[column] + (f" ({', '.join(path)})" if path else "")
        return Given(read_measure(node[list(self.columns).index(column)]), means, self.source)
