"""`evc keys`."""

from pathlib import Path
from typing import Annotated

import typer

from evc.cli.options import ConfigFile, command

app = command()


@app.command()
def keys(
    config: ConfigFile,
    hosts: Annotated[
        list[str] | None,
        typer.Option(
            "--host", metavar="NAME", help="A further name or address of the broker. May be repeated."
        ),
    ] = None,
    share: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The key folder of a train whose broker this one uses.")
    ] = None,
    split: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            envvar="EVC_SPLIT_KEYS",
            help="Also write a folder DIR/PART for each part of the rack, with only the keys that it needs.",
        ),
    ] = None,
) -> None:
    """Make the keys, passwords, certificates and Mosquitto files that a rack lacks."""
    from evc.bus.provision import provision
    from evc.bus.shares import write_shares
    from evc.runtime.config import load
    from evc.runtime.textfile import printable

    loaded = load(config)
    written = provision(loaded, hosts or (), share)
    if split is not None:
        written += write_shares(loaded, split)
    print("\n".join(printable(f"wrote {path}") for path in written) or "nothing is missing")
