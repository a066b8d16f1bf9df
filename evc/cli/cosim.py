"""`evc cosim`."""

import contextlib
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from evc.cli.options import command
from evc.errors import InputError

if TYPE_CHECKING:
    from evc.runtime.address import HostPort
    from evc.world.scenario import Scenario

app = command()

Session = Callable[[BinaryIO, Callable[[bytes], None]], None]


@app.command()
def cosim(
    config: Annotated[
        Path | None, typer.Option("--config", "-c", metavar="FILE", help="Gives the on-board and its period.")
    ] = None,
    line: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Lay the track of this line or scenario.")
    ] = None,
    listen: Annotated[
        str | None, typer.Option(metavar="HOST:PORT", help="Serve a TCP client, not standard input.")
    ] = None,
    keep: Annotated[
        bool, typer.Option("--keep-listening", help="Serve one client after another, each with a new train.")
    ] = False,
    record: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a recorder's store.")] = None,
) -> None:
    """Run an on-board in lockstep with your simulator: one JSON line in, one out."""
    from evc.runtime import plugins
    from evc.sim.lockstep import Lockstep
    from evc.sim.requests import serve

    if keep and listen is None:
        raise InputError("--keep-listening needs --listen HOST:PORT")
    place = None if listen is None else _place(listen)
    scenario, period_s = _world(config, line)
    recording = plugins.load("tools", "record-store") if record else None
    if recording is not None:
        with recording(record):
            pass

    def session(stream: BinaryIO, send: Callable[[bytes], None]) -> None:
        with contextlib.ExitStack() as stack:
            lockstep = stack.enter_context(contextlib.closing(Lockstep(scenario, period_s)))
            if recording is not None:
                store = stack.enter_context(recording(record))
                lockstep.on_outputs = lambda outputs: store.add(outputs.records)
            serve(lockstep, scenario, stream, send)

    # The records that wait are written however the run is ended.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    if place is None:
        session(sys.stdin.buffer, _print)
    else:
        _serve_tcp(place, session, keep)


def _world(config: Path | None, line: Path | None) -> tuple["Scenario", float]:
    from msgspec.structs import replace

    from evc.cli.own_rbc import Choice
    from evc.ports.cycle import PERIOD_S
    from evc.world.reading import load_scenario
    from evc.world.scenario import Scenario

    scenario = Scenario() if line is None else replace(load_scenario(line, needs_steps=False), steps=())
    scenario = Choice().callable_from(scenario)
    if config is None:
        return scenario, PERIOD_S
    from evc.runtime.config import load

    loaded = load(config)
    return replace(scenario, onboard=loaded.onboard), loaded.service.period_ms / 1000


def _place(text: str) -> "HostPort":
    from evc.runtime.address import HostPort

    port = text.strip().removeprefix(":")
    try:
        return HostPort(f"127.0.0.1:{port}" if port.isdecimal() else text.removeprefix("tcp://"))
    except ValueError as error:
        raise InputError(f"--listen: {error}") from None


def _print(answer: bytes) -> None:
    sys.stdout.buffer.write(answer)
    sys.stdout.buffer.flush()


def _serve_tcp(place: "HostPort", session: Session, keep: bool) -> None:
    from evc.runtime.address import is_loopback, join
    from evc.sim.listening import clients, listen

    with listen(place) as server, contextlib.closing(clients(server)) as callers:
        if not is_loopback(place.host):
            print(f"warning: any host that reaches {place} can drive this on-board", file=sys.stderr)
        print(f"listening on {join(place.host, server.getsockname()[1])}", file=sys.stderr, flush=True)
        for client in callers:
            if not keep:
                server.close()
            with client.makefile("rb") as stream, contextlib.suppress(ConnectionError):
                session(stream, client.sendall)
            if not keep:
                return
