"""Reads the infrastructure of railML 2: tracks with their own elements, joined by connections."""

from collections import defaultdict
from itertools import combinations, pairwise

from evc.runtime.convert import shown
from evc.world.lines.importing.network import Network, Place, Point, Port, Range, SpeedChange, Track
from evc.world.lines.importing.xml_file import Element

_WAYS = {"up": 1, "down": -1, "both": 0, "none": 0, "unknown": 0}
_LEAVING = {"outgoing": 1, "incoming": -1}
"""By a connection's orientation, the way in which a train turns off there."""
_UNREAD = {
    "radiusChange": "curves",
    "electrificationChange": "electrifications",
    "tunnel": "tunnels",
    "brigde": "bridges",  # So the schema spells it.
    "platformEdge": "platforms",
    "trainDetector": "train detectors",
    "trackCircuitBorder": "train detectors",
    "balise": "balises",
    "trainProtectionElement": "national train protection",
    "derailer": "derailers",
}


def read(root: Element) -> Network:
    return _Reader(root).network


class _Reader:
    def __init__(self, root: Element) -> None:
        self.network = Network(root.source)
        self._stations: dict[str, Place] = {}
        for ocp in root.all("ocp"):
            names = [ocp.get("name"), ocp.get("code"), ocp.get("abbrevation")]
            names += [
                each.get("name") or each.get("entry") for each in ocp.all("additionalName", "designator")
            ]
            self._station(ocp.get("id")).names = [name for name in names if name]
        self._ports: dict[str, Port] = {}
        self._connections: list[Element] = []
        self._crossed: dict[str, str] = {}
        """The connection of a crossing, and that on its other side."""
        self._nodes: dict[str, list[Port]] = defaultdict(list)
        for element in root.all("track"):
            if element.find("trackTopology"):
                self._read_track(element)
        self._connect()

    def _station(self, identifier: str) -> Place:
        if identifier not in self._stations:
            self._stations[identifier] = Place(identifier, [])
            self.network.places.append(self._stations[identifier])
        return self._stations[identifier]

    def _read_track(self, element: Element) -> None:
        begin, end = element.need("trackBegin"), element.need("trackEnd")
        track = Track(element.get("id"), begin.number("pos"), end.number("pos"))
        if track.to_m <= track.from_m:
            raise end.error(f"pos must lie beyond that of trackBegin, {track.from_m:g}")
        self.network.tracks.append(track)
        self._read_end(begin, track.port(at_end=False))
        self._read_end(end, track.port(at_end=True))
        for switch in element.all("switch", "crossing"):
            self._read_switch(switch, track)
        stops = [each for each in element.all("crossSection") if each.get("ocpRef")]
        for stop in stops or [each for each in element.all("stopPost") if each.get("ocpRef")]:
            self._station(stop.get("ocpRef")).parts.append((track, _position(stop, track)))
        _read_speeds(element, track)
        _read_slopes(element, track)
        for signal in element.all("signal"):
            if _is_main(signal):
                name = signal.get("name") or signal.get("code") or signal.get("id")
                track.signals.append(Point(_position(signal, track), _way(signal), name))
            else:
                self.network.left_out["signals that are not main signals"] += 1
        for crossing in element.all("levelCrossing"):
            track.crossings.append(
                Point(_position(crossing, track), 0, crossing.word("protection") != "none")
            )
        self.network.left_out.update(_UNREAD[each.tag] for each in element.all(*_UNREAD))

    def _read_end(self, end: Element, port: Port) -> None:
        for child in end.children:
            if child.tag == "connection":
                self._add(child, port)
            elif child.tag == "macroscopicNode" and child.get("ocpRef"):
                self._station(child.get("ocpRef")).parts.append(port[:2])
                self._nodes[child.get("ocpRef")].append(port)
            elif child.tag in ("bufferStop", "openEnd") and child.get("id"):
                names = [child.get("name")] if child.get("name") else []
                self.network.places.append(Place(child.get("id"), names, station=False, parts=[port[:2]]))

    def _read_switch(self, switch: Element, track: Track) -> None:
        connections = list(switch.all("connection"))
        if switch.tag == "crossing" and len(connections) == 2:
            one, other = connections
            self._crossed |= {one.get("id"): other.get("ref"), other.get("id"): one.get("ref")}
        if switch.tag == "switch" or "switch" in switch.word("type"):
            for each in connections:
                self._add(each, Port(track, _position(switch, track), each.choice("orientation", _LEAVING)))

    def _add(self, connection: Element, port: Port) -> None:
        self._ports[connection.get("id")] = port
        self._connections.append(connection)

    def _connect(self) -> None:
        speeds = {
            each.get("id"): each.number("maxSpeed") for each in self._connections if each.get("maxSpeed")
        }
        for connection in self._connections:
            own, ref = connection.get("id"), connection.get("ref")
            if ref not in self._ports and ref not in self._crossed:
                raise connection.error(f"ref: there is no connection {shown(ref)}")
            for other in (ref, self._crossed.get(ref)):
                if other in self._ports:
                    kmh = min((speeds[each] for each in (own, other) if each in speeds), default=None)
                    self.network.join(self._ports[own], self._ports[other], kmh)
        for ports in self._nodes.values():
            for one, another in combinations(ports[:50], 2):
                self.network.join(one, another)


def _position(element: Element, track: Track) -> float:
    at_m = element.number("pos")
    if not track.from_m - 1 <= at_m <= track.to_m + 1:
        raise element.error(f"pos: {at_m:g} is not on its track, from {track.from_m:g} to {track.to_m:g}")
    return min(max(at_m, track.from_m), track.to_m)


def _way(element: Element) -> int:
    return element.choice("dir", _WAYS, "both")


def _is_main(signal: Element) -> bool:
    if kind := signal.word("type"):
        return kind in ("main", "combined")
    return signal.find("etcs") is not None or not signal.children


def _read_speeds(element: Element, track: Track) -> None:
    """One for both directions holds from its place up to the next, whichever way the train comes."""
    two_way: dict[str, list[tuple[float, float | None]]] = defaultdict(list)
    for each in element.all("speedChange"):
        at_m, profile = _position(each, track), each.get("profileRef")
        kmh = None if each.word("vMax") == "end" else each.number("vMax")
        track.speed_changes.append(Point(at_m, _way(each) or 1, SpeedChange(profile, kmh)))
        if not _way(each):
            two_way[profile].append((at_m, kmh))
    for profile, changes in two_way.items():
        earlier: list[float] = []
        for (_, kmh), (to_m, _) in pairwise([*sorted(changes, key=lambda each: each[0]), (track.to_m, None)]):
            earlier[-1:] = [] if kmh is None else [*earlier[-1:], kmh]
            if earlier:
                track.speed_changes.append(Point(to_m, -1, SpeedChange(profile, earlier[-1])))


def _read_slopes(element: Element, track: Track) -> None:
    """Those given for the down direction count only on a track that has no others."""
    changes = [
        (_position(each, track), _way(each), each.number("slope")) for each in element.all("gradientChange")
    ]
    up = sorted(((at_m, slope) for at_m, way, slope in changes if way >= 0), key=lambda each: each[0])
    down = [] if up else sorted(((at_m, -slope) for at_m, _, slope in changes), key=lambda each: -each[0])
    for (from_m, slope), (to_m, _) in pairwise([*(up or down), (track.to_m if up else track.from_m, 0.0)]):
        track.slopes.append(Range(from_m, to_m, 0, slope))
