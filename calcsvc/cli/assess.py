"""The commands `check` and `report`."""

from pathlib import Path
from typing import Annotated

import typer

from calcsvc import api
from calcsvc.analyses.member.probabilistic import Method
from calcsvc.cli import terminal
from calcsvc.report.write import check_destination

File = Annotated[Path, typer.Argument(help="The assessment file, YAML or JSON.", show_default=False)]
MethodOption = Annotated[Method, typer.Option(help="auto confirms FORM by sampling; none is the code check alone.")]
Seed = Annotated[int, typer.Option(help="Seed of the sampling.")]
Rules = Annotated[Path | None, typer.Option(help="A folder of your own checks, codes and models.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def check(file: File, json: Json = False, method: MethodOption = "auto", seed: Seed = 0, rules: Rules = None) -> None:
    """Print the verdict of each member."""
    results = api.check(api.load(file, rules=rules), method=method, seed=seed)
    if json:
        terminal.print_json(results.to_dict())
    else:
        terminal.print_results(results)
    terminal.print_warnings(results)
    raise typer.Exit(int(any(record.verdict in ("fail", "review") for record in results.members)))


def report(
    file: File,
    out: Annotated[Path, typer.Option("--out", "-o", help="A .pdf, a .docx, or a folder for one sheet a member.")],
    method: MethodOption = "auto",
    seed: Seed = 0,
    rules: Rules = None,
    template: Annotated[Path | None, typer.Option(help="An office's Word template, or a stylesheet for PDF.")] = None,
) -> None:
    """Write the assessment report."""
    check_destination(out)
    results = api.check(api.load(file, rules=rules), method=method, seed=seed)
    terminal.print_warnings(results)
    for path in api.report(results, out, template=template):
        print(path)
