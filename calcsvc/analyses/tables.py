"""Columns that the tables of several analyses share."""

from collections.abc import Iterable

from calcsvc.blocks import Column, Prose

VALUE_COLUMNS = (Column("Symbol", 2), Column("Meaning", 6), Column("Value", 2.2, numeric=True))


def numeric_columns(headings: Iterable[Prose]) -> tuple[Column, ...]:
    return tuple(Column(heading, numeric=True) for heading in headings)
