"""Finds the shortest path through a network that a train can run without reversing."""

from collections import defaultdict
from itertools import pairwise
from typing import TYPE_CHECKING

import networkx as nx

from evc.errors import InputError
from evc.runtime.convert import shown, suggest
from evc.runtime.textfile import printable
from evc.world.lines.importing.network import Network, Place, Port, Track

MAX_LISTED = 60

if TYPE_CHECKING:
    Graph = nx.DiGraph[Port]


def graph_of(network: Network) -> "Graph":
    """A node for each way at each place where a path can start, end or change track."""
    places_m: dict[Track, set[float]] = defaultdict(set)
    for track in network.tracks:
        places_m[track] |= {track.from_m, track.to_m}
    for port in (port for move in network.moves for port in move[:2]):
        places_m[port.track].add(port.at_m)
    for track, at_m in (part for place in network.places for part in place.parts):
        places_m[track].add(at_m)
    graph: Graph = nx.DiGraph()
    for track, along in places_m.items():
        for low_m, high_m in pairwise(sorted(along)):
            graph.add_edge(Port(track, low_m, 1), Port(track, high_m, 1), weight=high_m - low_m)
            graph.add_edge(Port(track, high_m, -1), Port(track, low_m, -1), weight=high_m - low_m)
    for leaving, entering, kmh in network.moves:
        graph.add_edge(leaving, entering, weight=0.0, move=True, kmh=kmh)
    return graph


def only_path(network: Network, graph: "Graph") -> list[Port]:
    """From end to end of a network that is one line, in the direction of its first track if it may."""
    if all(graph.in_degree(node) <= 1 and graph.out_degree(node) <= 1 for node in graph):
        for way in (1, -1):
            for start in (node for node in graph if not graph.in_degree(node)):
                chain = list(nx.dfs_preorder_nodes(graph, start))
                ways = {port.track: port.way for port in chain}
                if len(ways) >= len(network.tracks) and ways[network.tracks[0]] == way:
                    return chain
    raise InputError(
        f"{network.source}: holds several paths; choose one with --from and --to. {listed(network)}"
    )


def path_between(network: Network, graph: "Graph", start: Place, end: Place) -> list[Port]:
    if start is end:
        raise InputError(f"{network.source}: --from and --to both name {shown(start.name)}")
    sources, targets = ([port for port in _ports(place) if port in graph] for place in (start, end))
    lengths_m: dict[Port, float] = {}
    if sources:
        lengths_m = nx.multi_source_dijkstra_path_length(graph, sources)
    if not (reached := [port for port in targets if port in lengths_m]):
        cause = f"no path leads from {shown(start.name)} to {shown(end.name)} without reversing"
        raise InputError(f"{network.source}: {cause}")
    last = min(reached, key=lengths_m.__getitem__)
    back = nx.single_source_dijkstra_path_length(graph.reverse(copy=False), last)
    first = min((port for port in sources if port in back), key=back.__getitem__)
    return list(nx.bidirectional_dijkstra(graph, first, last)[1])


def find_place(network: Network, option: str, wanted: str) -> Place:
    """By its identifier, or else by a name in any letter case."""
    usable = [place for place in network.places if place.parts]
    folded = wanted.strip().casefold()
    found = [place for place in usable if place.identifier == wanted] or [
        place for place in usable if folded in (name.casefold() for name in (place.identifier, *place.names))
    ]
    if len(found) > 1:
        identifiers = ", ".join(shown(place.identifier) for place in found[:MAX_LISTED])
        raise InputError(
            f"{network.source}: {option}: {shown(wanted)} is the name of {identifiers}; give one of those"
        )
    if not found:
        hint = suggest(wanted, [place.name for place in usable[:10_000]])
        hint = f"; {printable(hint[:200])}" if hint.startswith("did") else "."
        raise InputError(
            f"{network.source}: {option}: there is no place {shown(wanted)}{hint} {listed(network)}"
        )
    return found[0]


def listed(network: Network) -> str:
    places = sorted((place for place in network.places if place.parts), key=lambda place: not place.station)
    names = [
        shown(place.identifier, quoted=False)
        + (f" ({shown(place.name)})" if place.name != place.identifier else "")
        for place in places[:MAX_LISTED]
    ]
    more = f", and {len(places) - MAX_LISTED} more" if len(places) > MAX_LISTED else ""
    return (
        f"The places are: {', '.join(names)}{more}" if names else "It names no station and no end of a track"
    )


def _ports(place: Place) -> list[Port]:
    return [Port(track, at_m, way) for track, at_m in place.parts for way in (1, -1)]
