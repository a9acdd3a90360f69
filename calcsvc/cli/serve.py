"""The command `serve`."""

import os
import sys
from typing import Annotated

import typer

from calcsvc.cli.assess import Rules
from calcsvc.rulebook.book import rulebook_with


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[
        str, typer.Option(help="The address to listen on. Any but loopback needs CALCSVC_TOKEN.")
    ] = "127.0.0.1",
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name by which others reach the service; may be repeated."),
    ] = None,
    rules: Rules = None,
    workers: Annotated[int, typer.Option(min=0, max=256, help="Calculations at a time; 0 for one a core.")] = 2,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For one calculation.")] = 120,
    memory_limit: Annotated[int, typer.Option(metavar="MB", help="For one worker.")] = 2000,
) -> None:
    """Start the HTTP service and its web page."""
    from calcsvc.service.settings import TOKEN, Settings

    names, token = tuple(name.lower() for name in allow_host or ()), os.environ.get(TOKEN, "")
    settings = Settings(host, port, names, token, workers or os.cpu_count() or 1, time_limit, memory_limit)
    rulebook = rulebook_with(rules)
    print("Starting the workers. Ctrl-C stops the service.", file=sys.stderr)

    from calcsvc.service import server

    server.serve(rulebook, settings, lambda address: print(f"calcsvc is at {address}", flush=True))
