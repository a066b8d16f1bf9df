"""The options that put an RBC of the user's own in place of the emulated one."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from evc.errors import InputError

if TYPE_CHECKING:
    from evc.world.scenario import Scenario

Link = Annotated[str | None, typer.Option("--rbc", metavar="tcp://HOST:PORT", help="Call your own RBC.")]
Identity = Annotated[
    int | None, typer.Option("--rbc-id", metavar="NID_RBC", min=0, max=16382, help="By default 1.")
]
Keys = Annotated[Path | None, typer.Option("--rbc-keys", metavar="FILE", help="Its Euroradio key.")]
Protocol = Annotated[
    Literal["euroradio", "plain"] | None, typer.Option("--rbc-protocol", help="By default euroradio.")
]
AcceptZeroMac = Annotated[bool, typer.Option("--accept-zero-mac", help="For an RBC that computes no MAC.")]


class Choice:
    """What the command line says of the RBC. It goes before what a scenario says."""

    def __init__(
        self,
        link: str | None = None,
        nid: int | None = None,
        keys: Path | None = None,
        protocol: str | None = None,
        zero_mac: bool = False,
    ) -> None:
        from evc.world.own_rbc import RbcAddress

        try:
            address = None if link is None else RbcAddress(link)
        except ValueError as error:
            raise InputError(f"--rbc: {error}") from None
        given = {"link": address, "nid_rbc": nid, "keys": keys, "protocol": protocol}
        self._given: dict[str, object] = {key: value for key, value in given.items() if value is not None}
        if zero_mac:
            self._given["accept_zero_mac"] = True
        self._warned = False

    def applied_to(self, scenario: "Scenario", *, always: bool = False) -> "Scenario":
        """With `always`, the RBC is the user's even where nothing is said of it."""
        from msgspec.structs import replace

        from evc.world.own_rbc import ZERO_MAC_WARNING, OwnRbc
        from evc.world.radio_watch import check_step

        if not (always or self._given or scenario.line.rbc):
            return scenario
        rbc = replace(scenario.line.rbc or OwnRbc(), **self._given)
        if rbc.accept_zero_mac and not self._warned:
            self._warned = True
            print(f"warning: {ZERO_MAC_WARNING}", file=sys.stderr)
        scenario = replace(scenario, line=replace(scenario.line, rbc=rbc))
        for step in scenario.steps:
            check_step(scenario, step)
        return scenario

    def callable_from(self, scenario: "Scenario") -> "Scenario":
        """For a run in virtual time: it also checks that there is an address, and reads the keys."""
        from evc.runtime import plugins

        scenario = self.applied_to(scenario)
        if scenario.line.rbc is not None:
            plugins.load("tools", "rbc-radio")(scenario).close()
        return scenario
