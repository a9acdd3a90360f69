"""Members from the rows of a table, read a group of like rows at a time."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from calcsvc.analyses.member.model import Batch
from calcsvc.assessment.calculations import OwnFormulas
from calcsvc.assessment.cells import (
    ColumnOfNumbers,
    are_numbers,
    as_text,
    evident_convention,
    read_numbers,
    unmistakable,
)
from calcsvc.assessment.headings import NUMERIC_FIELDS, Path, Vocabulary, split_heading
from calcsvc.assessment.many import Cells, RowsDiffer
from calcsvc.assessment.members import MemberReader
from calcsvc.assessment.merging import as_mapping, merge
from calcsvc.errors import InputError, Place, Problems, listing, quoted
from calcsvc.files.nodes import Fields, Text
from calcsvc.files.table import NUMBER, SEP, Table, TableColumn, read_table
from calcsvc.quantities.dimension import EFFECTS
from calcsvc.quantities.numbers import Convention
from calcsvc.quantities.units import read_unit
from calcsvc.rulebook.book import Rulebook
from calcsvc.rulebook.calculation import THETAS

Rows = NDArray[np.intp]

_MOST_FAULTS = 60
_NO_MEMBER = re.compile(
    r"^(?:(?P<heading>id)|(?:sub|grand )?totals?:?|summe|sum|average|#[A-Z/0]+[!?]|#N/A|```)$",
    re.IGNORECASE | re.MULTILINE,
)
_PER_ROW = ("description", "comment")  # text that does not part the rows into groups


@dataclass(frozen=True)
class _Column:
    source: TableColumn
    path: Path
    key: NDArray[np.intp]  # equal for rows that can be read together; −1 for an empty cell
    texts: Sequence[str]  # by key: the text, or the unit of the numbers
    numbers: NDArray[np.float64] | None = None


class MemberTable:
    def __init__(self, content: bytes, name: str, sheet: str, problems: Problems) -> None:
        table = read_table(content, name, is_heading=_has_id, wanted='a column "id"', sheet=sheet)
        self._table, self._units = _without_unit_row(table)
        self._problems = problems
        problems.notes += table.notes
        column = next(c for c in self._table.columns if _has_id([c.heading]))
        cells = map(as_text, column.cells()) if NUMBER in column.joined else column.cells()
        self.ids = [" ".join(cell.split()) for cell in cells] if self._table.rows.size else []
        self.carried: dict[str, list[str]] = {}  # columns of description
        if not self.ids:
            raise InputError("the table has no rows below its heading", table.place(None))
        for match in islice(_NO_MEMBER.finditer(joined := "\n".join(self.ids)), 5):
            cause = (
                "is a second row of headings; remove the first"
                if match["heading"]
                else "is not a member; remove its row"
            )
            problems.add(
                self._table.place(joined.count("\n", 0, match.start()), column), "", f"{quoted(match[0])} {cause}"
            )
        first: dict[str, int] = {}
        for k, member in enumerate(self.ids if "" in self.ids or len(set(self.ids)) < len(self.ids) else ()):
            if len(problems) < _MOST_FAULTS and (not member or first.setdefault(member, k) != k):
                cause = (
                    f"the id {quoted(member)} is used already, in row {table.rows[first[member]]}"
                    if member
                    else "the row has no id"
                )
                problems.add(self._table.place(k, column), "", cause)

    def place(self, k: int) -> Place:
        return self._table.place(k)

    def batches(
        self, defaults: Fields, reader: MemberReader, rulebook: Rulebook, declared: Convention, start: int
    ) -> Iterator[Batch]:
        """`start` is the position in the assessment of the first row."""
        before = len(self._problems)
        columns, labels = self._columns(_vocabulary(self._table, defaults, rulebook), declared)
        if len(self._problems) > before:
            return
        waiting = _groups(np.arange(len(self.ids)), [column.key for column in columns])
        while waiting and len(self._problems) < before + _MOST_FAULTS:
            rows, trial = waiting.pop(), Problems()
            try:
                batch = reader.read(
                    self.ids[rows[0]], merge(self._member(columns, rows), defaults), trial.of_member(self.ids[rows[0]])
                )
            except RowsDiffer as differ:
                waiting += _groups(rows, [differ.keys])
                continue
            if batch:
                yield self._filled(batch, rows, labels, start, blank=all(c.key[rows[0]] < 0 for c in columns))
            elif rows.size > 1 and any(problem.place and problem.place.cell for problem in trial):
                # Each faulty cell is told with its own row. A fault in the defaults is told once.
                waiting += list(rows[:_MOST_FAULTS, None][::-1])
            else:
                self._problems.extend(trial)
        if waiting:
            self._problems.add(self._table.place(int(waiting[-1][0])), "", "there may be more faults from here on")

    def _columns(self, vocabulary: Vocabulary, declared: Convention) -> tuple[list[_Column], dict[str, list[str]]]:
        paths: dict[Path, TableColumn] = {}
        for column in self._table.columns:
            with self._problems.at(self._table.place(None, column)):
                if path := self._path(column, vocabulary):
                    if path in paths:
                        raise InputError(f"it sets the same as column {paths[path].letter}; keep one")
                    paths[path] = column
        del paths[("id",)]
        for path, column in paths.items():
            if whole := len(path) > 3 and paths.get(path[:3]):
                cause = f"it is one effect of column {whole.letter}; name the effect in both headings"
                self._problems.add(self._table.place(None, column), "", cause)
        if self.carried:
            self._problems.notes.append(
                f"columns of the member table that are only carried along as text: {listing(self.carried)}"
            )
        labels = {key: list(map(as_text, paths.pop((key,)).cells())) for key in _PER_ROW if (key,) in paths}
        numeric = {
            p: c
            for p, c in paths.items()
            if p[0] in ("inputs", "loads") and p[2] in NUMERIC_FIELDS and not vocabulary.takes_words(p)
        }
        doubts = declared.mark == "comma" or not self._table.between_commas
        evident = evident_convention((c.joined for c in numeric.values()), doubts_point=doubts)
        convention = declared if declared.declared else evident
        columns = [(self._numbers if p in numeric else self._texts)(p, c, convention) for p, c in paths.items()]
        self._problems.notes += [f"{self._table.file}: {note}" for note in convention.notes[:1]]
        convention.notes.clear()
        return columns, labels

    def _path(self, column: TableColumn, vocabulary: Vocabulary) -> Path | None:
        """None for a column that is carried along."""
        name, unit = split_heading(column.heading)
        if not name.startswith("#"):
            if path := vocabulary.path(name):
                if unit and path[0] in ("inputs", "loads") and not _is_unit(unit):
                    raise InputError(f"{quoted(unit)} is not a unit; brackets in a heading hold the unit alone")
                if len(name) == 1 and name not in path:
                    self._problems.notes.append(f"{self._table.file}: the column {name} was read as {path[1]}")
                return path
            if not column.heading and are_numbers(column.joined):
                row = next(k for k, cell in enumerate(column.cells()) if cell)
                cause = (
                    "this cell has no heading; in a file with commas between cells, put a number such as 1,5 in quotes"
                )
                raise InputError(cause, self._table.place(row, column))
            if are_numbers(column.joined) or (unit and _is_unit(unit)) or vocabulary.resembles(name):
                raise InputError(vocabulary.unknown(name))
        heading = column.heading.removeprefix("#").strip() or f"column {column.letter}"
        self.carried[heading if heading not in self.carried else f"{heading} {column.letter}"] = list(
            map(as_text, column.cells())
        )
        return None

    def _unit(self, column: TableColumn) -> str:
        above, below = split_heading(column.heading)[1], self._units.get(column.letter, "")
        if above and below and above != below:
            self._problems.add(
                self._table.place(None, column), "", f"the units {above} and {below} are both given; keep one"
            )
        return above or below

    def _numbers(self, path: Path, column: TableColumn, convention: Convention) -> _Column:
        faults: list[tuple[int, str]] = []
        read: ColumnOfNumbers = read_numbers(column.joined, self._unit(column), convention, faults)
        for k, cause in faults[:_MOST_FAULTS]:
            self._problems.of_member(self.ids[k]).add(self._table.place(k, column), "", cause)
        return _Column(column, path, read.unit_of_row, read.units, read.numbers)

    def _texts(self, path: Path, column: TableColumn, convention: Convention) -> _Column:
        unit, index = self._unit(column), {"": -1}
        key = np.array([index.setdefault(cell, len(index) - 1) for cell in column.cells()])
        texts = []
        for cell in filter(None, index):
            with self._problems.at(self._table.place(int(np.argmax(key == index[cell])), column)):
                texts.append(unmistakable(cell, convention))
        return _Column(
            column, path, key, [f"{t} {unit}" if unit and t[-1].isdigit() and t[0].isdigit() else t for t in texts]
        )

    def _member(self, columns: Sequence[_Column], rows: Rows) -> Fields:
        first = int(rows[0])
        member = Fields(self.place(first))
        for column in (column for column in columns if column.key[first] >= 0):
            place, text, parent = self._table.place(first, column.source), column.texts[column.key[first]], member
            for key in column.path[:-1]:
                child = parent[Text(key, place)] = as_mapping(parent.get(key), "value", Fields(place))
                parent = child
            parent[Text(column.path[-1], place)] = (
                Text(text, place) if column.numbers is None else Cells.of(column.numbers[rows], text, place)
            )
        return member

    def _filled(self, batch: Batch, rows: Rows, labels: dict[str, list[str]], start: int, *, blank: bool) -> Batch:
        (label,), listed = batch.labels, rows.tolist()
        if blank:
            label = label._replace(warnings=(*label.warnings, "its row has no values, so it has only the defaults"))
        each = [label] * len(listed)
        if labels or self.carried:
            described, comments = (labels.get(key) for key in _PER_ROW)
            for n, k in enumerate(listed):
                parts = [described[k] if described else "", *(column[k] for column in self.carried.values())]
                description, comment = ", ".join(filter(None, parts)) or label.description, comments and comments[k]
                each[n] = label._replace(description=description, comment=comment or label.comment)
        numbers = {
            name: type(n)(*(np.broadcast_to(column, rows.shape) for column in n)) for name, n in batch.numbers.items()
        }
        return Batch(batch.scheme, [self.ids[k] for k in listed], start + rows, each, numbers)


def _has_id(cells: list[str]) -> bool:
    return any(split_heading(cell)[0].lower() == "id" for cell in cells)


def _is_unit(text: str) -> bool:
    try:
        read_unit(text, EFFECTS)
    except InputError as error:
        return "ambiguous" in str(error)
    return True


def _without_unit_row(table: Table) -> tuple[Table, dict[str, str]]:
    """A first row of nothing but units, and no id, gives them to its columns."""
    first = {c.letter: c.joined.partition(SEP)[0].strip("[]() ") for c in table.columns}
    member = first.pop(next(c.letter for c in table.columns if _has_id([c.heading])))
    units = {letter: text for letter, text in first.items() if text not in ("", "-", "–")}
    if (
        not table.rows.size
        or member.lower() not in ("", "-", "–", "unit", "units")
        or not units
        or any(t[0] in NUMBER + "0123456789" for t in units.values() if t[:2] != "1/")
    ):
        return table, {}
    if not any(map(_is_unit, units.values())):
        return table, {}
    columns = tuple(replace(column, joined=column.joined.partition(SEP)[2]) for column in table.columns)
    return replace(table, rows=table.rows[1:], columns=columns), units


def _groups(rows: Rows, keys: Sequence[NDArray[np.generic]]) -> list[Rows]:
    """The rows with equal keys, the first row's group last."""
    varying = [key for key in keys if np.any(key != key[0])]
    if not varying:
        return [rows]
    order = np.lexsort(varying)
    changes = np.flatnonzero(np.any([key[order][1:] != key[order][:-1] for key in varying], axis=0)) + 1
    return sorted(np.split(rows[order], changes), key=lambda group: -group[0])


def _vocabulary(table: Table, defaults: Fields, rulebook: Rulebook) -> Vocabulary:
    def named_in(key: str, default: str | None) -> set[str]:
        cells = (cell for c in table.columns if split_heading(c.heading)[0].lower() == key for cell in set(c.cells()))
        return {str(name) for name in (default, *cells) if name}

    own = OwnFormulas.of(defaults)
    inputs, factors = [*defaults.fields("inputs"), *THETAS], [*defaults.fields("factors")]
    effects: list[str] = []
    options: list[str] = []
    worded: list[str] = []
    for name in named_in("check", defaults.text("check")):
        with suppress(InputError):  # told when the row is read
            check = rulebook.check(name)
            inputs, factors = [*inputs, *check.inputs], [*factors, *check.shape.factors]
            effects += [effect.name for effect in check.effects]
            worded += [key for key, rule in check.inputs.items() if rule.choices]
    for name in named_in("code", as_mapping(defaults.get("code"), "name", defaults).text("name")):
        with suppress(InputError):
            code = rulebook.code(name).shape
            options, factors = [*options, *code.options], [*factors, *code.resistance_factors]
    inputs += [name for name in own.free_names() if name not in factors]
    typed = (split_heading(column.heading)[0].rpartition(".") for column in table.columns)
    loads = [
        *defaults.fields("loads"),
        *(name.removeprefix("loads.") for name, _, field in typed if name and field.lower() == "type"),
    ]
    return Vocabulary.of(inputs, loads, effects, options, factors, worded)
