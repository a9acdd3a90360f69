"""A row of values: listed, listed with one unit, or a column of a table."""

from collections.abc import Callable

import numpy as np

from calcsvc.analyses.given import Data
from calcsvc.assessment.cells import evident_convention, read_numbers
from calcsvc.assessment.headings import split_heading
from calcsvc.errors import InputError, Place, Problems, located, quoted, unknown
from calcsvc.files.inputs import Inputs
from calcsvc.files.nodes import Fields, Items, Node, Text
from calcsvc.files.table import read_table
from calcsvc.files.table_cells import MAX_BYTES
from calcsvc.quantities.measure import Measure, number_and_unit
from calcsvc.quantities.numbers import Convention

Reading = Callable[[str, Convention], Measure]  # of one quantity, which it checks for its dimension

_KEYS = ("values", "unit", "file", "column", "sheet")
_FORMS = "expected a list, or {values: [...], unit: ...}, or {file: ..., column: ...}"
_POINT = Convention("point", declared=True)


def read_data(node: Node, reading: Reading, convention: Convention, inputs: Inputs, problems: Problems) -> Data:
    fields = node if isinstance(node, Fields) else Fields(node.place, [("values", node)])
    for key, value in fields.items():
        if key not in _KEYS:
            raise InputError(unknown("key", key, _KEYS), fields.place_of(key))
        if not isinstance(value, Items if key == "values" else Text):
            raise InputError(_FORMS)
    if "values" in fields and fields.keys() <= {"values", "unit"}:
        return _listed(fields.list("values"), fields.text("unit") or "", reading, convention)
    if "values" in fields or not (fields.text("file") and fields.text("column")):
        raise InputError(_FORMS)
    return _column(fields, reading, convention, inputs, problems)


def _listed(items: Items, unit: str, reading: Reading, convention: Convention) -> Data:
    measures = []
    for k, item in enumerate(items, 1):
        with located(item.place):
            if not isinstance(item, Text) or not item:
                raise InputError(f"item {k} is not a single value")
            measures.append(reading(item if number_and_unit(item, convention)[1] else f"{item} {unit}", convention))
    if not measures:
        raise InputError("the list is empty")
    return Data(np.array([measure.si for measure in measures]), measures[0].unit)


def _column(fields: Fields, reading: Reading, declared: Convention, inputs: Inputs, problems: Problems) -> Data:
    file, name, sheet, unit = (str(fields.text(key) or "") for key in ("file", "column", "sheet", "unit"))

    def is_named(heading: str) -> bool:
        return name in (heading, split_heading(heading)[0])

    table = read_table(
        inputs.other(file, MAX_BYTES),
        file,
        is_heading=lambda cells: any(map(is_named, cells)),
        wanted=f"a column {quoted(name)}",
        sheet=sheet,
    )
    problems.notes += [note for note in table.notes if note not in problems.notes]
    column, *others = (column for column in table.columns if is_named(column.heading))
    if others:
        raise InputError(f"column {others[0].letter} has the same name", table.place(None, column))
    own = split_heading(column.heading)[1]
    with located(table.place(None, column)):
        if own and unit and reading(f"1 {own}", _POINT).si != reading(f"1 {unit}", _POINT).si:
            raise InputError(f"the heading says {own}, but the assessment says {unit}")
    faults: list[tuple[int, str]] = []
    convention = declared if declared.declared else evident_convention(c.joined for c in table.columns)
    read = read_numbers(column.joined, own or unit, convention, faults)
    filled = np.flatnonzero(read.unit_of_row >= 0)
    count = int(filled[-1]) + 1 if filled.size else 1
    gaps = np.flatnonzero(read.unit_of_row[:count] < 0)
    for k, cause in faults or [(int(k), "the cell is empty; fill the gap, or delete the row") for k in gaps[:1]]:
        raise InputError(cause, table.place(k, column))

    def one(k: int, place: Place) -> Measure:
        with located(place):
            return reading(f"{read.numbers[k]:.12g} {read.units[read.unit_of_row[k]]}".strip(), _POINT)

    firsts = np.unique(read.unit_of_row[:count], return_index=True)[1].tolist()
    units = [one(k, table.place(k, column)).unit for k in firsts]
    si = read.numbers[:count] * np.array([unit.factor for unit in units])[read.unit_of_row[:count]]
    for k in (int(si.argmin()), int(si.argmax())):
        one(k, table.place(k, column))
    return Data(si, units[0])
