"""`evc emulate`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from evc.cli.options import ConfigFile, command
from evc.errors import InputError

app = command()


@app.command()
def emulate(
    name: Annotated[str, typer.Argument(metavar="NAME", help="dmi, jru, tiu, btm, rtm, ato or stm.")],
    config: ConfigFile,
    scenario: Annotated[
        Path | None, typer.Option(metavar="FILE", envvar="EVC_SCENARIO", help="The scenario to follow.")
    ] = None,
    exit_at_end: Annotated[
        bool, typer.Option("--exit", help="For tiu: exit when the scenario ends, with its status.")
    ] = False,
) -> None:
    """Run one emulated device."""
    from evc.bus.process import run_process
    from evc.runtime import plugins
    from evc.runtime.config import load, section_names

    name = name.lower()
    run = plugins.load("emulators", name)
    if exit_at_end:
        if name != "tiu" or scenario is None:
            raise InputError(
                "--exit is for the emulator that plays the steps: evc emulate tiu --scenario FILE"
            )
        run = partial(run, exit_at_end=True)
    section = name if name in section_names() else "onboard"
    run_process(load(config), "recorder" if name == "jru" else f"{name}-emulator", section, run, scenario)
