"""Delimited text. Rows are numbered as a spreadsheet shows them: a cell of several lines stays in one row."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice, pairwise, tee, zip_longest

from calcsvc.errors import InputError, Place
from calcsvc.files.table_cells import CHUNK_ROWS, HEADING_ROWS, Chunk, Row, check_size

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
_PIECE = 65_536


def read_csv(text: str, name: str, is_heading: Callable[[list[str]], bool]) -> tuple[Row, Iterator[Chunk], str] | None:
    """The heading row, what is below it, and the delimiter: the one that gives the heading most columns."""
    check_size(text.count("\n") - HEADING_ROWS)
    declared = _DECLARED.match(text)
    found: dict[str, Row] = {}
    for delimiter in declared[1] if declared else _DELIMITERS:
        with suppress(csv.Error):
            rows = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
            for number, row in enumerate(islice(rows, HEADING_ROWS), 1):
                if any(cells := [" ".join(cell.split()) for cell in row]) and is_heading(cells):
                    found[delimiter] = number, cells
                    break
    if not found:
        return None
    best = max(found, key=lambda delimiter: (sum(map(bool, found[delimiter][1])), -found[delimiter][0]))
    return found[best], _chunks(text, name, best, found[best]), best


def _lines(text: str) -> Iterator[str]:
    """Piece by piece, as a StringIO takes four bytes a character."""

    def pieces() -> Iterator[io.StringIO]:
        start = 0
        while start < len(text):
            stop = text.find("\n", start + _PIECE) + 1 or len(text)
            yield io.StringIO(text[start:stop])
            start = stop

    return chain.from_iterable(pieces())


def _chunks(text: str, name: str, delimiter: str, heading: Row) -> Iterator[Chunk]:
    lines, copy = tee(_lines(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    number, width = heading[0], len(heading[1])
    list(islice(reader, number))
    _check_quotes(list(islice(copy, reader.line_num)), name, 0, delimiter, width)
    while True:
        before = reader.line_num
        try:
            rows = list(islice(reader, CHUNK_ROWS))
        except csv.Error:
            rows = []
        raw = list(islice(copy, reader.line_num - before))
        if not raw:
            return
        if len(raw) != len(rows) or raw[-1].count('"') % 2:
            _check_quotes(raw, name, before, delimiter, width)
        check_size(len(rows), max(map(len, rows)))
        if len(set(map(len, rows))) > 1:
            _check_widths(
                rows, Place(name, number), delimiter, width, is_last=not text.endswith("\n") and text.endswith(raw[-1])
            )
        columns = [list(map(str.strip, column)) for column in zip_longest(*rows, fillvalue="")]
        yield range(number + 1, number + 1 + len(rows)), columns
        number += len(rows)


def _check_widths(rows: list[list[str]], before: Place, delimiter: str, width: int, *, is_last: bool) -> None:
    """Editors leave out empty cells at the end of a row, so a short row is a fault only where the file breaks off."""
    usual = min((len(row) for row in rows if len(row) >= width), default=width)
    for k, row in enumerate(rows, 1):
        place = replace(before, line=(before.line or 0) + k)
        if delimiter == "," and len(row) > usual and any(a.isdigit() and b[:1].isdigit() for a, b in pairwise(row)):
            raise InputError("this row has more cells than the others; put a number such as 1,5 in quotes", place)
        if is_last and k == len(rows) and any(row) and len(row) < width:
            raise InputError("the file ends in the middle of this row; complete it, or end it with a new line", place)


def _check_quotes(lines: list[str], name: str, before: int, delimiter: str, width: int) -> None:
    """Refuse a quote that never closes, or that a stray one in a later row closes."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    start = 0
    try:
        for _ in reader:
            own = lines[start : reader.line_num]
            if len(own) > 1 or reader.line_num == len(lines):
                tidy = (re.sub('" +', '"', line) for line in own)
                list(csv.reader(tidy, delimiter=delimiter, skipinitialspace=True, strict=True))
            if len(own) > 1 and all(line.count(delimiter) >= max(width - 1, 1) for line in own if line.strip()):
                raise csv.Error  # each of its lines is a whole row
            start = reader.line_num
    except csv.Error:
        cause = 'a quote (") that opens here is not closed where its cell ends, and would swallow what follows'
        if '"' not in lines[start]:
            raise InputError("a cell is too long to read; shorten it", Place(name, before + start + 1)) from None
        raise InputError(f"{cause}; close it or remove it", Place(name, before + start + 1)) from None
