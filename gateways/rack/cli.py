"""`evc demo`."""

from pathlib import Path
from typing import Annotated

import typer

from evc.cli import own_rbc
from evc.cli.options import command
from evc.errors import InputError

DEMO_LINE = Path(__file__).with_name("demo.yaml")
ATO_LINE = DEMO_LINE.with_name("demo-ato.yaml")
SIMULATOR_START = """{title: A level 1 mission is started, steps: [start_mission: {level: "1"}]}"""

app = command()


@app.command()
def demo(
    scenario: Annotated[
        Path | None, typer.Argument(metavar="[SCENARIO]", help="By default the project's demo line.")
    ] = None,
    headless: Annotated[bool, typer.Option("--headless", help="No browser; exit at the end.")] = False,
    folder: Annotated[Path | None, typer.Option("--dir", metavar="DIR", help="Keep the files.")] = None,
    broker: Annotated[str | None, typer.Option(metavar="URL", help="In place of the embedded one.")] = None,
    external: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Your own dmi, jru, btm, tiu, rtm or sim.")
    ] = None,
    manual: Annotated[bool, typer.Option("--manual", help="A person drives, in the browser.")] = False,
    ato: Annotated[bool, typer.Option("--ato", help="An ATO drives the demo line.")] = False,
    lay_track: Annotated[
        bool, typer.Option("--lay-track", help="With --external sim: the scenario gives the telegrams.")
    ] = False,
    rbc: own_rbc.Link = None,
    rbc_id: own_rbc.Identity = None,
    rbc_keys: own_rbc.Keys = None,
    rbc_protocol: own_rbc.Protocol = None,
    accept_zero_mac: own_rbc.AcceptZeroMac = False,
) -> None:
    """Start the whole rack on this machine, and play a scenario in real time."""
    import uvloop
    from msgspec.structs import replace

    from evc.world.reading import load_scenario, parse_scenario
    from gateways.rack.conductor import check_playable
    from gateways.rack.demo import Demo

    names = _external(external or [], manual)
    _check_broker(broker)
    if ato and scenario is not None:
        raise InputError("--ato is for the demo line; a scenario fits its own with `onboard: {ato: true}`")
    if lay_track and "sim" not in names:
        raise InputError("--lay-track needs --external sim; in any other demo the track is laid anyway")
    # The steps of the demo line would expect its own telegrams of the simulator.
    endless = "sim" in names and scenario is None and not lay_track
    if endless:
        loaded = parse_scenario(SIMULATOR_START, "simulator")
    else:
        loaded = load_scenario(scenario or (ATO_LINE if ato else DEMO_LINE), needs_steps=not manual)
    if manual and "tiu" not in names:
        loaded = replace(loaded, steps=())
    choice = own_rbc.Choice(rbc, rbc_id, rbc_keys, rbc_protocol, accept_zero_mac)
    loaded = choice.applied_to(loaded, always="rtm" in names)
    if loaded.line.rbc is not None and "rtm" not in names:
        names.append("rtm")
    if not manual:
        check_playable(loaded)
    raise typer.Exit(
        uvloop.run(Demo(loaded, headless, manual, folder, broker, names, lay_track, endless).run())
    )


def _external(given: list[str], manual: bool) -> list[str]:
    from evc.runtime.convert import shown
    from gateways.rack.folder import EXTERNAL

    names = list(dict.fromkeys(name.lower() for name in given))
    for name in names:
        if name not in EXTERNAL:
            raise InputError(f"--external: {shown(name)} is not one of {', '.join(EXTERNAL)}")
    if "sim" in names and {"tiu", "btm"} & set(names):
        raise InputError("--external sim is vehicle and balise reader, so it cannot go with tiu or btm")
    if manual and "dmi" in names:
        raise InputError("--manual needs the emulated DMI's page, so it cannot go with --external dmi")
    return names


def _check_broker(url: str | None) -> None:
    from evc.runtime.address import BrokerUrl

    try:
        if url is not None:
            BrokerUrl(url)
    except ValueError as error:
        raise InputError(f"--broker: {error}") from None
