"""The emulated balise reader. `evc emulate btm` moves it with the odometry on the bus."""

import asyncio
import math
import secrets
import time
from collections.abc import Iterable

from evc.bus import topics
from evc.bus.process import Context
from evc.language import shaping
from evc.language.bits import to_bits, to_bytes
from evc.ports.balise import BtmAlarm, BtmEvent, LoopTelegram
from evc.ports.odometry import Reading
from evc.runtime.logs import Logger
from evc.world.lines.aspects import Aspects
from evc.world.reading import load_scenario
from evc.world.scenario import Scenario
from evc.world.steps import Effect, SetSignals
from evc.world.track import BtmDelay, Track
from gateways.btm.settings import BtmSettings
from gateways.btm.wire import Kind, Report, write_frame
from gateways.links.stream import Link
from gateways.rack.cues import on_cue

LIFE_SIGN_S = 0.05


class Reader:
    """Like a real one, it does not keep what it reads while no gateway listens."""

    def __init__(
        self, settings: BtmSettings, scenario: Scenario, log: Logger, aspects: Aspects | None = None
    ) -> None:
        self.link = Link(settings.emulator_address, log, lambda _: None, patience_s=math.inf)
        self._track = Track(scenario.line.transmitters, scenario.onboard.antenna_m, aspects)
        self._delay = BtmDelay(scenario.btm_delay_s)
        self._boot = secrets.randbits(32)
        self._count = 0
        self._reading: Reading | None = None
        telegrams = {each.hex for each in scenario.line.transmitters if each.hex and not each.loop}
        # Shaping is a search, too slow for the moment of passing.
        shaped = settings.emulator_bits == "air_gap"
        self._air_gap = {text: _air_gap(text) for text in telegrams} if shaped else {}

    def move(self, reading: Reading) -> int:
        """Report what the antenna has passed and the reader has not held back, and say how many that was."""
        before, self._reading = self._reading or reading, reading
        events = self._delay.due(time.monotonic(), self._track.passed(before, reading))
        self.report(events)
        return len(events)

    def start_anew(self) -> None:
        """The next reading is of another odometer."""
        self._reading = None

    def report(self, events: Iterable[BtmEvent]) -> None:
        """In one write, so that a group that was passed at once reaches the on-board in one cycle."""
        frames = []
        for event in events:
            self._count += 1
            kind, data = self._content(event)
            frames.append(write_frame(Report(kind, self._boot, self._count, event.at, data=data)))
        if frames:
            self.link.write(b"".join(frames))

    def life_sign(self) -> None:
        self.link.write(write_frame(Report(Kind.LIFE_SIGN, self._boot, self._count)))

    def _content(self, event: BtmEvent) -> tuple[Kind, bytes]:
        if isinstance(event, BtmAlarm):
            return Kind.ALARM_ON if event.active else Kind.ALARM_OFF, b""
        if event.hex is None:
            return Kind.UNDECODABLE, b""
        if isinstance(event, LoopTelegram):
            return Kind.LOOP, bytes.fromhex(event.hex)
        if event.hex in self._air_gap:
            return Kind.AIR_GAP_BITS, self._air_gap[event.hex]
        return Kind.USER_BITS, bytes.fromhex(event.hex)


def _air_gap(user_hex: str) -> bytes:
    bits = to_bits(bytes.fromhex(user_hex))
    return to_bytes(shaping.shape(bits[: 830 if len(bits) > 830 else 210]))


async def run(context: Context[BtmSettings]) -> None:
    scenario = load_scenario(context.scenario, needs_steps=False) if context.scenario else Scenario()
    aspects = Aspects(scenario.line.layout)
    reader = Reader(context.settings, scenario, context.log, aspects)

    def switch(effect: Effect) -> None:
        if isinstance(effect, SetSignals):
            aspects.set_all(effect.proceed)

    def follow(state: topics.TiuState) -> None:
        if state.device_up:
            reader.move(state.odometry.reading)

    async def live() -> None:
        while True:
            reader.life_sign()
            await asyncio.sleep(LIFE_SIGN_S)

    context.bus.observe(topics.TIU.out, follow)
    if scenario.line.layout is not None:
        on_cue(context.bus, scenario, switch)
    async with reader.link:
        context.ready()
        await context.until_stopped(live())
