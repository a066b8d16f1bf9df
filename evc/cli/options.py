"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

ConfigFile = Annotated[
    Path, typer.Option("--config", "-c", metavar="FILE", envvar="EVC_CONFIG", help="The configuration.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def command() -> typer.Typer:
    return typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


NoCheck = Annotated[bool, typer.Option("--no-check", help="Turn off the independent checker.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="Processes; by default one per core.")]
Cluster = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
