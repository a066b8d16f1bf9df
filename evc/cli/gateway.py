"""`evc gateway`."""

from typing import Annotated

import typer

from evc.cli.options import ConfigFile, command

app = command()


@app.command()
def gateway(
    name: Annotated[str, typer.Argument(metavar="NAME", help="dmi, jru, tiu, btm, rtm or sim.")],
    config: ConfigFile,
) -> None:
    """Run one gateway between the bus and a device."""
    from evc.bus.process import run_process
    from evc.runtime import plugins
    from evc.runtime.config import load

    name = name.lower()
    run = plugins.load("gateways", name)
    run_process(load(config), name, name, run)
