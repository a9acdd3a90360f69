"""Results in the terminal. Results go to standard output, warnings to standard error."""

import json
import sys
from collections.abc import Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcsvc.errors import listing
from calcsvc.record import Record, Results, heading_of
from calcsvc.report import wording

_COLOURS = {"pass": "green", "fail": "bold red", "review": "yellow", "none": "dim"}


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False))


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str | Text]], numeric: Sequence[int] = ()) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for k, heading in enumerate(headings):
        table.add_column(heading, justify="right" if k in numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    # In a file or a pipe nothing is folded, so that a row stays one line.
    Console(width=None if sys.stdout.isatty() else 1000).print(table)


def print_results(results: Results) -> None:
    print(heading_of(results).title, end="\n\n")
    checked = [
        record for record in results.members if record.verdict != "none" or record.reliability or not record.values
    ]
    if checked:
        _print_verdicts(checked)
    for record in results.members:
        if record.verdict == "none" and not record.reliability and record.values:
            print()
            print_table([record.id, "value"], [(name, wording.amount(q)) for name, q in record.values.items()])


def _print_verdicts(records: Sequence[Record]) -> None:
    cells = (wording.utilisation, wording.beta, wording.target, wording.period, wording.pf)
    rows: list[list[str | Text]] = [
        [r.id, Text(r.verdict, _COLOURS[r.verdict]), *(cell(r) for cell in cells)] for r in records
    ]
    print_table(["member", "verdict", "utilisation", "β", "target", "period", "pf"], rows, numeric=range(2, 7))
    print("\n" + wording.tally(records))


def print_warnings(results: Results) -> None:
    members: dict[str, list[str]] = {}
    for record in results.members:
        for warning in record.warnings:
            members.setdefault(warning, []).append(record.id)
    sys.stdout.flush()
    for warning, ids in members.items():
        print(f"{listing(ids, most=5)}: {warning}", file=sys.stderr)
