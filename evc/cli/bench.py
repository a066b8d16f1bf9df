"""`evc bench`."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from evc.errors import InputError
from evc.language.envelope import EnvelopeName

app = typer.Typer(add_completion=False)

_RACK_SECONDS = 60.0


@app.command()
def bench(
    scenario: Annotated[Path | None, typer.Argument(metavar="SCENARIO", help="A scenario file.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    rack: Annotated[bool, typer.Option("--rack", help="Measure latencies through the whole rack.")] = False,
    seconds: Annotated[float | None, typer.Option(help="How long the rack runs; by default 60.")] = None,
    envelope: Annotated[EnvelopeName | None, typer.Option(help="In place of the scenario's.")] = None,
) -> None:
    """Measure the kernel's cycle times, or the latencies through the rack."""
    if rack == (scenario is not None):
        raise InputError("bench: give either a scenario file or --rack")
    if seconds is not None and not rack:
        raise InputError("bench: --seconds goes with --rack")
    if envelope is not None and rack:
        raise InputError("bench: --envelope goes with a scenario file")
    if seconds is not None and not 1 <= seconds <= 86_400:
        raise InputError(f"bench: --seconds: {seconds:g} is not between 1 and 86400")
    if scenario is None:
        from evc.runtime import plugins

        _print(plugins.load("tools", "rack-bench")(seconds or _RACK_SECONDS), as_json)
        return

    from msgspec.structs import asdict

    from evc.sim.bench import measure
    from evc.world.player import verdict
    from evc.world.reading import load_scenario

    loaded = load_scenario(scenario, envelope=envelope)
    times, failure = measure(loaded)
    _print(asdict(times), as_json)
    if failure is not None:
        print(verdict(str(scenario), loaded.title, failure), file=sys.stderr)
        raise typer.Exit(1)


def _print(figures: dict[str, Any], as_json: bool) -> None:
    width = max(map(len, figures), default=0)
    print(json.dumps(figures) if as_json else "\n".join(f"{k:<{width}}  {v}" for k, v in figures.items()))
