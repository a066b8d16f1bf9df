"""Reads the `steps` of a scenario."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, get_args

from msgspec import Meta, Struct

from evc.language import notation
from evc.language.errors import CodecError
from evc.language.modes import Level
from evc.ports import driver
from evc.ports.ato import AtoReport
from evc.ports.driver import Action
from evc.ports.radio import Peer
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab, Direction, VehicleInputs
from evc.runtime.convert import KeyPath, shown, suggest
from evc.runtime.textfile import printable
from evc.world import steps
from evc.world.ato import Order
from evc.world.reading.document import Document
from evc.world.reading.expectations import Byte, read_expectations
from evc.world.reading.line import Identity, LineReader, Packets
from evc.world.stm import Behaviour

_TIMED = ("move", "drive", "ride", "hold", "stop", "wait_s")
_ENTRIES = {entry.__struct_config__.tag: entry for entry in get_args(driver.DriverAction)}
_ENTRIES = {tag: entry for tag, entry in _ENTRIES.items() if tag in list(Action)}
_PRESSES = ("acknowledge", *(str(action) for action in Action if action not in _ENTRIES))


class _Level(Struct):
    level: Level
    ntc: steps.Ntc | None = None


class _Radio(Struct):
    message: Byte
    lrbg: Any = None
    ack: bool = False
    fields: str = ""
    packets: Packets = ()
    age_s: steps.Seconds = 0.0
    rbc: Identity | None = None
    riu: Identity | None = None


class StepReader:
    def __init__(self, document: Document, line: LineReader) -> None:
        self._document = document
        self._line = line
        convert = document.convert
        self._readers: dict[str, Callable[[Any, KeyPath], steps.Effect]] = {
            "start_mission": self._start_mission,
            "cab": lambda data, path: steps.SetInputs({"cab": convert(data, Cab, path)}),
            "direction": lambda data, path: steps.SetInputs({"direction": convert(data, Direction, path)}),
            "train_input": lambda data, path: steps.SetInputs(self._changes(data, VehicleInputs, path)),
            "driver": self._driver,
            "driver_refused": self._driver,
            "move": lambda data, path: convert(data, steps.Move, path),
            "drive": lambda data, path: convert(data, steps.Drive, path),
            "ride": lambda data, path: steps.Ride() if data == "stop" else convert(data, steps.Ride, path),
            "hold": lambda data, path: convert(data, steps.Hold, path),
            "ato": lambda data, path: steps.SetAto(
                convert(data, AtoReport if isinstance(data, dict) else Order, path)
            ),
            "stm": lambda data, path: convert(data, Behaviour, path),
            "stop": self._stop,
            "wait_s": lambda data, path: steps.Wait(convert(data, steps.Seconds, path)),
            "radio": self._radio,
            "rbc": self._rbc,
            "signal": self._signal,
            "power": self._power,
            "fault": lambda data, path: convert(data, steps.Fault, path),
            "expect": lambda data, path: steps.Expect(read_expectations(document, data, path)),
        }

    def read(self, index: int, data: object) -> steps.Step:
        document, path = self._document, ("steps", index)
        step: dict[str, Any] = document.convert(data, dict[str, Any], path)
        keys = [key for key in step if key != "always"]
        for key in keys:
            if key not in self._readers:
                raise document.error(
                    (*path, key), f"unknown step; {suggest(key, [*self._readers, 'always'])}"
                )
        if len(keys) != 1:
            raise document.error(path, f"a step has one key, and this has {' and '.join(keys) or 'none'}")
        key, always = keys[0], None
        if "always" in step:
            if key not in _TIMED:
                raise document.error((*path, "always"), f"goes only with {', '.join(_TIMED)}, not with {key}")
            always = read_expectations(document, step["always"], (*path, "always"))
        effect = self._readers[key](step[key], (*path, key))
        return steps.Step(index + 1, document.line(path), key, effect, always)

    def _start_mission(self, data: object, path: KeyPath) -> steps.StartMission:
        step: steps.StartMission = self._document.convert(data, steps.StartMission, path)
        self._check_level(step.level, step.ntc, path)
        return step

    def _check_level(self, level: Level, ntc: int | None, path: KeyPath) -> None:
        if (level is Level.NTC) != (ntc is not None):
            raise self._document.error(path, "`ntc` is given with level NTC, and with no other")

    def _stop(self, data: object, path: KeyPath) -> steps.Stop:
        if not self._document.convert(data, bool, path):
            raise self._document.error(path, "must be true")
        return steps.Stop()

    def _rbc(self, data: object, path: KeyPath) -> steps.Effect:
        if isinstance(data, dict):
            cut: steps.CutRbc = self._document.convert(data, steps.CutRbc, path)
            return cut
        return steps.SetRbc(self._document.convert(data, steps.RbcState, path))

    def _signal(self, data: object, path: KeyPath) -> steps.SetSignals:
        document, names = self._document, self._line.signal_names()
        aspects = Annotated[dict[str, Literal["danger", "proceed"]], Meta(min_length=1)]
        given: dict[str, str] = document.convert(data, aspects, path)
        if not names:
            raise document.error(path, "needs the signals of a line file: `track: {line: PATH}`")
        known = {name.casefold() for name in names}
        for name, aspect in given.items():
            if name.casefold() not in known:
                hint = suggest(name, names) if len(names) <= 30 else f"the line has {names[0]} to {names[-1]}"
                raise document.error((*path, name), printable(f"there is no such signal; {hint}"))
            if name.casefold() == names[-1].casefold() and aspect == "proceed":
                raise document.error((*path, name), "is the line's end, which stays at danger")
        return steps.SetSignals({name: aspect == "proceed" for name, aspect in given.items()})

    def _power(self, data: object, path: KeyPath) -> steps.PowerCycle:
        self._document.convert(data, Literal["cycle"], path)
        return steps.PowerCycle()

    def _changes(self, data: Any, kind: type[Struct], path: KeyPath) -> dict[str, Any]:
        """The checked values of just those fields that are given."""
        whole: Struct = self._document.convert(data, kind, path)
        return {key: getattr(whole, key) for key in data}

    def _driver(self, data: object, path: KeyPath) -> steps.DriverStep:
        document, refused = self._document, path[-1] == "driver_refused"
        if not isinstance(data, dict):
            name = str(data).strip().casefold()
            names = (*_PRESSES, *_ENTRIES) if refused else _PRESSES
            if name not in names:
                raise document.error(path, f"{shown(data)} is unknown; {suggest(name, names)}")
            return steps.DriverStep(None if name == "acknowledge" else Action(name), refused)
        if "level" in data:
            chosen: _Level = document.convert(data, _Level, path)
            self._check_level(chosen.level, chosen.ntc, path)
            return steps.DriverStep(Action.LEVEL, refused, chosen.level, chosen.ntc)
        if len(data) != 1:
            raise document.error(path, f"names one entry, and here {len(data)}")
        [(key, value)] = data.items()
        path = (*path, key)
        if key == "train_data":
            return steps.DriverStep(
                Action.TRAIN_DATA, refused, train_data=self._changes(value, TrainData, path)
            )
        if key == "sr":
            return steps.DriverStep(Action.SR_DATA, refused, sr=document.convert(value, steps.SrData, path))
        if key not in _ENTRIES:
            raise document.error(path, f"unknown key; {suggest(key, ['sr', *_ENTRIES])}")
        kind = _ENTRIES[key]
        if not isinstance(value, dict):
            value = {kind.__struct_fields__[0]: value}
        return steps.DriverStep(Action(key), refused, entry=document.convert(value, kind, path))

    def _radio(self, data: object, path: KeyPath) -> steps.SendRadio:
        document, line = self._document, self._line
        radio: _Radio = document.convert(data, _Radio, path)
        if radio.rbc is not None and radio.riu is not None:
            raise document.error(path, "the sender is `rbc` or `riu`, not both")
        sender = None
        if radio.rbc is not None:
            sender = Peer(line.nid_c, radio.rbc)
        elif radio.riu is not None:
            sender = Peer(line.nid_c, radio.riu, "riu")
        nid_lrbg = None
        if str(radio.lrbg).casefold() == "unknown":
            nid_lrbg = notation.UNKNOWN_LRBG
        elif radio.lrbg is not None:
            nid_bg = Annotated[int, Meta(ge=0, le=16383)]
            nid_lrbg = line.nid_lrbg(document.convert(radio.lrbg, nid_bg, (*path, "lrbg")))
        nid_rbc = 1 if radio.rbc is None else radio.rbc
        version = line.version if radio.riu is not None else line.rbc_versions.get(nid_rbc, line.version)
        packets = tuple(line.packets(radio.packets, version, path))
        try:
            notation.rbc_message(
                radio.message,
                version=version,
                t_train=0,
                fields=radio.fields,
                packets=packets,
                envelope=line.envelope,
            )
        except CodecError as error:
            raise document.error(path, str(error)) from None
        return steps.SendRadio(radio.message, sender, nid_lrbg, radio.ack, radio.fields, packets, radio.age_s)
