"""The command `audit`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.text import Text

from calcsvc import api
from calcsvc.audit import wording
from calcsvc.audit.findings import AuditedFile
from calcsvc.cli import terminal
from calcsvc.cli.assess import Json, Rules
from calcsvc.report.write import check_destination

_COLOURS = {"agrees": "green", "differs": "bold red", "carried": "yellow", "known": "cyan"}


def audit(
    paths: Annotated[list[Path], typer.Argument(help="Assessment files with claims, or folders of them.")],
    json: Json = False,
    rules: Rules = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", help="An audit report, .pdf or .docx.")] = None,
) -> None:
    """Compare printed values with recomputed ones."""
    if out:
        check_destination(out)
    result = api.audit(paths, rules=rules)
    if json:
        terminal.print_json(result.to_dict())
    else:
        for example in result.examples:
            _print_example(example)
        print(wording.tally(claim for example in result.examples for claim in example.claims))
    for path in api.report(result, out) if out else ():
        print(f"Wrote {path}", file=sys.stderr)
    raise typer.Exit(0 if result.ok else 1)


def _print_example(example: AuditedFile) -> None:
    print(example.file if example.claims else f"{example.file}: no claims", end="\n\n")
    if not example.claims:
        return
    rows: list[list[str | Text]] = [
        [c.of, wording.claimed(c), wording.computed(c), wording.difference(c), Text(c.verdict, _COLOURS[c.verdict])]
        for c in example.claims
    ]
    terminal.print_table(["claim", "printed", "computed", "difference", "verdict"], rows, numeric=(1, 2, 3))
    print()
    if wrong := [claim for claim in example.claims if claim.verdict != "agrees"]:
        print("\n".join(f"{wording.label(claim)}: {wording.explanation(claim)}" for claim in wrong), end="\n\n")
