"""Records or replays runs, in a process whose `evc` is that of one commit.

It reads the runs as JSON from standard input, and prints one line for each: null, or what is wrong.
"""

import gc
import json
import os
import sys
import traceback
import zlib
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import replace

from evc.errors import InputError
from evc.kernel.onboard import Onboard
from evc.ports.cycle import Inputs, Outputs
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData
from tools.compare.values import AT_DEFAULT, defaults, difference, plain


class Cycle(msgspec.Struct, array_like=True):
    now_s: float
    power_up: msgspec.Raw
    """The settings and the stored data if the kernel is new, else nil."""
    inputs: msgspec.Raw
    news: dict[str, Any]
    """The outputs that differ from those of the cycle before."""


class Changes:
    """Follows the outputs, and gives the parts that change. An exception is an output too."""

    def __init__(self) -> None:
        self._last: Outputs | None = None

    def of(self, outputs: Outputs) -> dict[str, Any]:
        last, self._last = self._last, outputs
        fields = defaults(Outputs)
        news = {
            name: plain(getattr(outputs, name))
            for name in fields
            if last is None or getattr(outputs, name) != getattr(last, name)
        }
        if news:
            news[AT_DEFAULT] = [name for name, default in fields.items() if getattr(outputs, name) == default]
        return news


def _raw(value: object) -> msgspec.Raw:
    return msgspec.Raw(msgspec.msgpack.encode(value))


def record(source: Path, envelope: str, target: Path) -> str | None:
    """Play a scenario to its end, to the step that fails, or to the kernel's exception."""
    from evc.sim.runner import Simulation
    from evc.world.reading import load_scenario

    cycles: list[Cycle] = []
    changes = Changes()

    class Recorded(Simulation):
        kernel: Onboard | None = None
        kept: StoredData | None = None

        def step_kernel(self, onboard: Onboard, now_s: float, inputs: Inputs) -> Outputs:
            power_up = None if onboard is self.kernel else (self.scenario.onboard, self.kept)
            self.kernel = onboard
            cycles.append(cycle := Cycle(now_s, _raw(power_up), _raw(inputs), {}))
            try:
                outputs = onboard.step(now_s, inputs)
            except Exception as error:
                cycle.news = {"exception": type(error).__name__}
                raise
            cycle.news, self.kept = changes.of(outputs), outputs.stored or self.kept
            return outputs

    try:
        scenario = load_scenario(source)
    except InputError as error:
        return str(error)
    settings = replace(scenario.onboard, envelope=envelope)
    try:
        for _ in Recorded(replace(scenario, onboard=settings)).cycles():
            pass
    except Exception:
        if not cycles or "exception" not in cycles[-1].news:
            raise
    partial = target.with_suffix(f".{os.getpid()}")
    partial.write_bytes(zlib.compress(msgspec.msgpack.encode(cycles), 1))
    partial.replace(target)
    return None


def replay(recording: Path) -> str | None:
    """The first cycle and field in which this kernel differs from the recorded one."""
    read_inputs = msgspec.msgpack.Decoder(Inputs).decode
    read_power_up = msgspec.msgpack.Decoder(tuple[OnboardSettings, StoredData | None] | None).decode
    old: dict[str, Any] = {}
    new: dict[str, Any] = {}
    changes = Changes()
    cycles = msgspec.msgpack.decode(zlib.decompress(recording.read_bytes()), type=list[Cycle])
    for number, cycle in enumerate(cycles, 1):
        old |= cycle.news
        if power_up := read_power_up(cycle.power_up):
            onboard = Onboard(*power_up)
        inputs, where = read_inputs(cycle.inputs), ""
        try:
            new |= changes.of(onboard.step(cycle.now_s, inputs))
        except Exception as error:
            new["exception"] = type(error).__name__
            frame = traceback.extract_tb(error.__traceback__)[-1]
            where = f" ({error}, at {frame.filename}:{frame.lineno})"
        if old != new:
            raised = difference(old.get("exception"), new.get("exception"), "the exception")
            if found := raised or difference(old, new):
                return f"cycle {number} at {cycle.now_s:.2f} s: {found}{where}"
    return None


def main() -> None:
    gc.set_threshold(200_000)  # A recording is many small objects, none of them garbage.
    for source, envelope, recording in json.load(sys.stdin):
        if sys.argv[1] == "record":
            verdict = record(Path(source), envelope, Path(recording))
        else:
            verdict = replay(Path(recording))
        print(json.dumps(verdict), flush=True)


if __name__ == "__main__":
    main()
