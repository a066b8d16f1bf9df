"""Reads the infrastructure of railML 3: net elements and their relations, and what is located on them."""

from collections.abc import Iterator
from typing import NamedTuple

from evc.runtime.convert import shown
from evc.world.lines.importing.network import Network, Place, Point, Port, Range, Track
from evc.world.lines.importing.xml_file import Element

_WAYS = {"normal": 1, "reverse": -1, "both": 0}
_KEPT = {"true": 1, "1": 1, "false": -1, "0": -1}
_NAVIGABLE = {"both": 0, "ab": 1, "ba": -1, "none": 2}
_NOT_MAIN = ("distant", "repeater", "shunting")
_UNREAD = {
    "horizontalCurve": "curves",
    "electrificationSection": "electrifications",
    "overCrossing": "tunnels and bridges",
    "underCrossing": "tunnels and bridges",
    "platform": "platforms",
    "trainDetectionElement": "train detectors",
    "balise": "balises",
    "baliseGroup": "balises",
    "trainProtectionElement": "national train protection",
    "derailerIS": "derailers",
    "route": "routes",
}


class _Scale(NamedTuple):
    """Two places of a net element, as shares of its length and as measures of a positioning system."""

    shares: tuple[float, float]
    measures: tuple[float, float]

    def share(self, measure: float) -> float:
        (low, high), (start, end) = self.shares, self.measures
        return low + (high - low) * (measure - start) / (end - start)


def read(root: Element) -> Network:
    return _Reader(root).network


class _Reader:
    """Of several levels of description it takes the finest: the net elements that have no parts."""

    def __init__(self, root: Element) -> None:
        self.network = Network(root.source)
        self._root = root
        self._tracks: dict[str, Track] = {}
        self._parts: dict[str, list[str]] = {}
        self._scales: dict[tuple[Track, str], _Scale] = {}
        systems = root.all("linearPositioningSystem")
        self._in_km = {each.get("id") for each in systems if each.word("units") == "km"}
        for element in root.all("netElement"):
            self._read_element(element)
        self._read_relations()
        self._read_stretches()
        self._read_signals()
        self._read_places()
        self.network.left_out.update(_UNREAD[each.tag] for each in root.all(*_UNREAD))

    def _read_element(self, element: Element) -> None:
        name = element.get("id")
        if name in self._tracks or name in self._parts:
            raise element.error("two net elements have this id")
        if parts := [part.get("ref") for part in element.all("elementPart")]:
            self._parts[name] = parts
            return
        measured: dict[str, dict[float, float]] = {}
        for point in element.all("intrinsicCoordinate"):
            for each in point.all("linearCoordinate"):
                by_share = measured.setdefault(each.get("positioningSystemRef"), {})
                by_share[point.number("intrinsicCoord")] = each.number("measure")
        scales = {
            system: _Scale((min(by), max(by)), (by[min(by)], by[max(by)]))
            for system, by in measured.items()
            if by[min(by)] != by[max(by)]
        }
        if element.get("length") or not scales:
            length_m = element.number("length")
        else:
            system, ((low, high), (start, end)) = next(iter(scales.items()))
            length_m = abs(end - start) / (high - low) * (1000 if system in self._in_km else 1)
        if length_m <= 0:
            raise element.error("length: must be above 0")
        track = self._tracks[name] = Track(name, 0.0, length_m)
        self._scales |= {(track, system): scale for system, scale in scales.items()}
        self.network.tracks.append(track)

    def _read_relations(self) -> None:
        speeds: dict[str, float] = {}
        for branch in self._root.all("leftBranch", "rightBranch", "turningBranch", "straightBranch"):
            if given := [
                branch.number(name) for name in ("branchingSpeed", "joiningSpeed") if branch.get(name)
            ]:
                speeds[branch.get("netRelationRef")] = min(given)
        for relation in self._root.all("netRelation"):
            a, b = self._port(relation, "A"), self._port(relation, "B")
            navigable = relation.choice("navigability", _NAVIGABLE)
            if a is not None and b is not None and navigable != _NAVIGABLE["none"]:
                one, other = (b, a) if navigable < 0 else (a, b)
                self.network.join(one, other, speeds.get(relation.get("id")), both_ways=not navigable)

    def _port(self, relation: Element, side: str) -> Port | None:
        """None for a net element of a coarser level."""
        name = self._named(relation.need(f"element{side}"), "ref")
        return (
            self._tracks[name].port(relation.number(f"positionOn{side}") > 0.5)
            if name in self._tracks
            else None
        )

    def _read_stretches(self) -> None:
        for section in self._root.all("speedSection"):
            for track, from_m, to_m, way, _ in self._ranges(section):
                kind = track.restrictions if section.word("isTemporary") in ("true", "1") else track.speeds
                kind.append(Range(from_m, to_m, way, section.number("maxSpeed")))
        for curve in self._root.all("gradientCurve"):
            for track, from_m, to_m, way, kept in self._ranges(curve):
                track.slopes.append(Range(from_m, to_m, 0, curve.number("gradient") * (way or kept)))

    def _read_signals(self) -> None:
        lesser = {
            reference.get("ref")
            for signal in self._root.all("signalIL")
            if signal.word("function") in _NOT_MAIN
            for reference in signal.all("refersTo")
        }
        for signal in self._root.all("signalIS"):
            kinds = [each for each in signal.children if each.tag.startswith("is") and each.tag != "isValid"]
            movement = [each for each in kinds if each.tag in ("isTrainMovementSignal", "isEtcsSignal")]
            main = any(each.word("type") not in _NOT_MAIN for each in movement) or not kinds
            if main and signal.get("id") not in lesser:
                for track, at_m, way in self._spots(signal):
                    track.signals.append(Point(at_m, way, [*_names(signal), signal.get("id")][0]))
            else:
                self.network.left_out["signals that are not main signals"] += 1
        for crossing in self._root.all("levelCrossingIS"):
            protection = crossing.find("protection")
            means = (
                [protection.word(name, "none") for name in ("barriers", "lights", "acoustic")]
                if protection
                else []
            )
            for track, at_m, _ in self._spots(crossing):
                track.crossings.append(Point(at_m, 0, set(means) != {"none"}))

    def _read_places(self) -> None:
        for point in self._root.all("operationalPoint", "bufferStop", "border"):
            parts = [(track, at_m) for track, at_m, _ in self._spots(point)]
            parts = parts or [(track, (a + b) / 2) for track, a, b, *_ in self._ranges(point)]
            self.network.places.append(
                Place(point.get("id"), _names(point), point.tag == "operationalPoint", parts)
            )

    def _spots(self, located: Element) -> Iterator[tuple[Track, float, int]]:
        """One on a coarser level lies on each of its parts that has its measure, or else in their middles."""
        for spot in located.all("spotLocation"):
            name, way = self._named(spot, "netElementRef"), spot.choice("applicationDirection", _WAYS, "both")
            measures = list(spot.all("linearCoordinate"))
            if name in self._tracks:
                track = self._tracks[name]
                at_m = self._place(spot, track, "", measures)
                if at_m is not None and not -1 <= at_m <= track.to_m + 1:
                    raise spot.error(f"{at_m:g} m is not on {shown(name)}, which is {track.to_m:g} m long")
                yield track, track.to_m / 2 if at_m is None else min(max(at_m, 0.0), track.to_m), way
                continue
            for track in self._finest(name):
                at_m = self._measured(track, measures) if measures else track.to_m / 2
                if at_m is not None and 0 <= at_m <= track.to_m:
                    yield track, at_m, way

    def _ranges(self, located: Element) -> Iterator[tuple[Track, float, float, int, int]]:
        """With the way that it applies in, and 1 or -1 as the location keeps the track's orientation."""
        for location in located.all("linearLocation", "areaLocation"):
            way = location.choice("applicationDirection", _WAYS, "both")
            for part in location.all("associatedNetElement"):
                name, kept = (
                    self._named(part, "netElementRef"),
                    part.choice("keepsOrientation", _KEPT, "true"),
                )
                for track in self._finest(name):
                    begin, end = (
                        self._end(part, track, side, name in self._tracks) for side in ("Begin", "End")
                    )
                    first, last = (0.0, track.to_m)[::kept]
                    ends = sorted((first if begin is None else begin, last if end is None else end))
                    if max(ends[0], 0.0) < min(ends[1], track.to_m):
                        yield track, max(ends[0], 0.0), min(ends[1], track.to_m), way * kept, kept

    def _end(self, part: Element, track: Track, side: str, own: bool) -> float | None:
        measures = list(part.all(f"linearCoordinate{side}"))
        return self._place(part, track, side, measures) if own else self._measured(track, measures)

    def _place(self, element: Element, track: Track, side: str, measures: list[Element]) -> float | None:
        if element.get(f"pos{side}"):
            return element.number(f"pos{side}")
        if element.get(f"intrinsicCoord{side}"):
            return element.number(f"intrinsicCoord{side}") * track.to_m
        return self._measured(track, measures)

    def _measured(self, track: Track, measures: list[Element]) -> float | None:
        for each in measures:
            if scale := self._scales.get((track, each.get("positioningSystemRef"))):
                return scale.share(each.number("measure")) * track.to_m
        return None

    def _named(self, element: Element, attribute: str) -> str:
        name = element.get(attribute)
        if name not in self._tracks and name not in self._parts:
            raise element.error(f"{attribute}: there is no net element {shown(name)}")
        return name

    def _finest(self, name: str) -> list[Track]:
        seen, waiting, tracks = {name}, [name], []
        while waiting:
            name = waiting.pop(0)
            tracks += [self._tracks[name]] if name in self._tracks else []
            waiting += [part for part in self._parts.get(name, ()) if part not in seen]
            seen.update(self._parts.get(name, ()))
        return tracks


def _names(element: Element) -> list[str]:
    names = [each.get("name") or each.get("entry") for each in element.all("name", "designator")]
    return [name for name in names if name]
