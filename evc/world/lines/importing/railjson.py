"""Reads an infrastructure in the railjson of OSRD."""

from typing import Annotated, Literal

from msgspec import Meta, Raw, Struct

from evc.runtime.convert import shown
from evc.world.lines.importing.json_file import JsonFile
from evc.world.lines.importing.network import Network, Place, Point, Port, Range, Track

UNLIMITED_KMH = 160.0

_Metres = Annotated[float, Meta(ge=0, le=1e7)]
_Direction = Literal["START_TO_STOP", "STOP_TO_START", "BOTH"]
_WAYS = {"START_TO_STOP": 1, "STOP_TO_START": -1, "BOTH": 0}
_CROSSING = (("A1", "B1"), ("A2", "B2"))
_SWITCH_TYPES: dict[str, tuple[tuple[str, str], ...]] = {
    "link": (("A", "B"),),
    "point_switch": (("A", "B1"), ("A", "B2")),
    "crossing": _CROSSING,
    "single_slip_switch": (*_CROSSING, ("A1", "B2")),
    "double_slip_switch": (*_CROSSING, ("A1", "B2"), ("A2", "B1")),
}


class _Slope(Struct):
    begin: _Metres
    end: _Metres
    gradient: float


class _Section(Struct):
    id: str
    length: Annotated[float, Meta(gt=0, le=1e7)]
    slopes: list[_Slope] = []
    curves: list[Raw] = []
    loading_gauge_limits: list[Raw] = []


class _End(Struct):
    track: str
    endpoint: Literal["BEGIN", "END"]


class _Switch(Struct):
    switch_type: str
    ports: dict[str, _End]


class _Connection(Struct):
    src: str
    dst: str


class _SwitchType(Struct):
    id: str
    groups: dict[str, list[_Connection]]


class _Stretch(Struct):
    track: str
    begin: _Metres
    end: _Metres
    applicable_directions: _Direction = "BOTH"
    direction: _Direction = "BOTH"


class _SpeedSection(Struct):
    track_ranges: list[_Stretch]
    speed_limit: float | None = None
    speed_limit_by_tag: dict[str, Raw] = {}
    on_routes: list[str] | None = None


class _NeutralSection(Struct):
    track_ranges: list[_Stretch]
    lower_pantograph: bool = False


class _Labels(Struct):
    name: str | None = None
    label: str | None = None
    trigram: str | None = None


class _Extensions(Struct):
    identifier: _Labels | None = None
    sncf: _Labels | None = None

    def names(self) -> list[str]:
        labels = [each for each in (self.identifier, self.sncf) if each is not None]
        return [name for each in labels for name in (each.name, each.label, each.trigram) if name]


class _Spot(Struct):
    track: str
    position: _Metres
    id: str = ""
    direction: _Direction = "BOTH"
    extensions: _Extensions | None = None


class _OperationalPoint(Struct):
    id: str
    parts: list[_Spot]
    name: str | None = None
    extensions: _Extensions | None = None


def read(file: JsonFile) -> Network:
    return _Reader(file).network


class _Reader:
    def __init__(self, file: JsonFile) -> None:
        self._file = file
        self.network = Network(file.source, UNLIMITED_KMH)
        self._tracks: dict[str, Track] = {}
        self._read_tracks()
        self._read_switches()
        self._read_stretches()
        self._read_spots()
        for key in ("detectors", "routes", "electrifications", "level_crossings"):
            self.network.left_out[key.replace("_", " ")] = file.count(key)

    def _read_tracks(self) -> None:
        for index, section in enumerate(self._file.part("track_sections", list[_Section])):
            if section.id in self._tracks:
                raise self._file.error(
                    f"track_sections[{index}].id", f"two tracks are called {shown(section.id)}"
                )
            track = self._tracks[section.id] = Track(section.id, 0.0, section.length)
            track.slopes = [Range(each.begin, each.end, 0, each.gradient) for each in section.slopes]
            self.network.tracks.append(track)
            self.network.left_out["curves"] += len(section.curves)
            self.network.left_out["loading gauges"] += len(section.loading_gauge_limits)

    def _read_switches(self) -> None:
        file, types = self._file, dict(_SWITCH_TYPES)
        for key in ("switch_types", "extended_switch_types"):
            for kind in file.part(key, list[_SwitchType], []):
                types[kind.id] = tuple(
                    (each.src, each.dst) for group in kind.groups.values() for each in group
                )
        for index, switch in enumerate(file.part("switches", list[_Switch], [])):
            place = f"switches[{index}]"
            if switch.switch_type not in types:
                raise file.error(f"{place}.switch_type", f"{shown(switch.switch_type)} is unknown")
            for one, other in types[switch.switch_type]:
                self.network.join(self._port(switch, one, place), self._port(switch, other, place))

    def _port(self, switch: _Switch, name: str, place: str) -> Port:
        if name not in switch.ports:
            raise self._file.error(f"{place}.ports", f"the port {shown(name)} is missing")
        end = switch.ports[name]
        return self._track(end.track, f"{place}.ports.{name}").port(end.endpoint == "END")

    def _read_stretches(self) -> None:
        file, network = self._file, self.network
        sections = file.part("speed_sections", list[_SpeedSection], [])
        for index, section in enumerate(sections):
            network.left_out["speeds by train tag"] += len(section.speed_limit_by_tag)
            for each in section.track_ranges:
                track = self._track(each.track, f"speed_sections[{index}].track_ranges")
                if section.speed_limit is not None:
                    way = _WAYS[each.applicable_directions]
                    track.speeds.append(Range(each.begin, each.end, way, section.speed_limit * 3.6))
        if any(section.on_routes for section in sections):
            network.notes.append("assumed: a speed that holds on some routes only holds on all")
        for index, neutral in enumerate(file.part("neutral_sections", list[_NeutralSection], [])):
            kind = "lower_pantograph" if neutral.lower_pantograph else "main_switch_off"
            for each in neutral.track_ranges:
                track = self._track(each.track, f"neutral_sections[{index}].track_ranges")
                track.conditions.append(Range(each.begin, each.end, _WAYS[each.direction], kind))

    def _read_spots(self) -> None:
        file, places = self._file, self.network.places
        for index, signal in enumerate(file.part("signals", list[_Spot], [])):
            track, at_m = self._spot(signal, f"signals[{index}]")
            names = signal.extensions.names() if signal.extensions else []
            track.signals.append(Point(at_m, _WAYS[signal.direction], names[0] if names else signal.id))
        for index, point in enumerate(file.part("operational_points", list[_OperationalPoint], [])):
            parts = [self._spot(part, f"operational_points[{index}].parts") for part in point.parts]
            names = [*filter(None, [point.name]), *(point.extensions.names() if point.extensions else ())]
            places.append(Place(point.id, names, parts=parts))
        for index, stop in enumerate(file.part("buffer_stops", list[_Spot], [])):
            places.append(
                Place(stop.id, [], station=False, parts=[self._spot(stop, f"buffer_stops[{index}]")])
            )

    def _spot(self, spot: _Spot, place: str) -> tuple[Track, float]:
        track = self._track(spot.track, place)
        if spot.position > track.to_m + 1e-3:
            raise self._file.error(
                place, f"position {spot.position:g} is beyond the end of {shown(track.name)}"
            )
        return track, min(spot.position, track.to_m)

    def _track(self, name: str, place: str) -> Track:
        if name not in self._tracks:
            raise self._file.error(place, f"there is no track {shown(name)}")
        return self._tracks[name]
