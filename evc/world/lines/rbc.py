"""The RBCs of a line. Each gives an MA at every group, and whenever an aspect changes its end."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from evc.language.version import Version
from evc.ports.radio import Peer
from evc.world import rbc_sessions
from evc.world.lines.aspects import Aspects
from evc.world.lines.layout import Group, Layout
from evc.world.lines.placing import Spot
from evc.world.lines.reach import End, cleared
from evc.world.rbc_sessions import CLEARANCE_M, Sessions, Train
from evc.world.signalling import Site
from evc.world.steps import SendRadio

OVERLAP_M = 100.0
"""The train changes level at a balise group, up to this far from where the RBC sees it."""
RECALL_M = 300.0
"""A session is not ended this short a way before the order to establish it again."""


class Duty(NamedTuple):
    """One area of an RBC."""

    from_m: float
    """The announcement of level 2, or the border with the RBC before."""
    border_m: float
    to_m: float
    handover: Spot | None
    """The border with the next RBC."""


class _Given(NamedTuple):
    group: Group
    end: End
    at_danger: frozenset[int]


def duties(layout: Layout) -> dict[int, list[Duty]]:
    """By NID_RBC."""
    announced_m: dict[Spot | None, float] = {
        group.spot.announces: group.spot.at_m for group in layout.groups if group.spot.announces
    }
    found: dict[int, list[Duty]] = {}
    borders: list[Spot | None] = [None, *layout.borders]
    for area, start, end in zip_longest(layout.route.areas, borders, layout.borders):
        if area.rbc is not None:
            border_m = -inf if start is None else start.at_m
            handover = end if end is not None and end.area.rbc is not None else None
            to_m = inf if end is None else end.at_m
            found.setdefault(area.rbc, []).append(
                Duty(announced_m.get(start, border_m), border_m, to_m, handover)
            )
    return found


class LineRbcs(Sessions):
    def __init__(
        self,
        layout: Layout,
        aspects: Aspects,
        others: Sequence[Site],
        version_of: Callable[[Peer], Version],
        send: Callable[[Peer, SendRadio], None],
    ) -> None:
        # An MA refers only to a group of the line's own; to the RBC any other tells no direction.
        sites = [*(replace(site, single=True) for site in others), *layout.sites()]
        super().__init__(sites, version_of, send)
        self._layout, self._aspects = layout, aspects
        self._groups = {group.nid_bg: group for group in layout.groups}
        self._duties = duties(layout)
        self._given: dict[Peer, tuple[Train, _Given]] = {}

    def signals(self) -> list[tuple[float, bool, str]]:
        return self._aspects.signals()

    def serve(self, peer: Peer, train: Train) -> None:
        if (duty := self._duty(peer, train)) is not None:
            authorised = bool(train.length_m) and self._authorise(peer, train, duty)
            if train.asked and not authorised and train.mode in rbc_sessions.WITHOUT_AUTHORITY:
                self.authorise_sr(peer)
            train.asked = False
        elif self._has_left(peer, train):
            self.dismiss(peer)  # 3.15.1.2.7, 5.10.3.3.4

    def manoeuvre(self, peer: Peer, train: Train) -> Sequence[str]:
        """It ends at the next signal, whatever that shows."""
        route = self._layout.route
        group = None if train.reference is None else self._groups[train.reference.nid_bg]
        ahead = route.next_signal(self.train_m)
        if group is None or group.radio is None or ahead == len(route.signals) or not self._duty(peer, train):
            return ()
        end = cleared(route, group.radio, ahead, frozenset({ahead}))
        messages = self._layout.radio_messages(group, end, None, self.train_m, self.version_of(peer))
        return [packet for _, bits in reversed(messages) for packet in bits]

    def _duty(self, peer: Peer, train: Train) -> Duty | None:
        for duty in self._duties.get(peer.nid, ()):
            to_m = duty.to_m if duty.handover else duty.to_m + OVERLAP_M
            if (
                duty.from_m
                <= self.train_m
                < (to_m if train.in_level_2 else min(to_m, duty.border_m + OVERLAP_M))
            ):
                return duty
        return None

    def _has_left(self, peer: Peer, train: Train) -> bool:
        own, rear_m = self._duties.get(peer.nid, ()), self.train_m - (train.length_m or 0) - CLEARANCE_M
        near = any(duty.from_m - RECALL_M <= self.train_m and rear_m < duty.to_m for duty in own)
        return not near and any(duty.to_m <= rear_m for duty in own)

    def _authorise(self, peer: Peer, train: Train, duty: Duty) -> bool:
        """Says whether an MA was sent."""
        group = None if train.reference is None else self._groups[train.reference.nid_bg]
        if group is None or group.radio is None or not (train.asked or train.mode in rbc_sessions.RUNNING):
            return False
        if not train.in_level_2 and group.spot.at_m < duty.from_m:
            return False
        holder, given = self._given.get(peer, (None, None))
        given, at_danger = given if holder is train and not train.asked else None, self._aspects.at_danger
        if (
            given is not None
            and given.group is group
            and given.at_danger is at_danger
            and not self._waits(given)
        ):
            return False
        route = self._layout.route
        ahead = route.next_signal(self.train_m)
        if given is not None and given.end.signal in at_danger and train.mode in rbc_sessions.SUPERVISED:
            # A train that overruns its EOA is to be tripped, not given the next block.
            ahead = min(ahead, given.end.signal)
        if ahead == len(route.signals):
            return False
        end = cleared(route, group.radio, ahead, at_danger)
        overridden = train.mode == rbc_sessions.SR and end.signal in at_danger
        news = given is None or given.end != end or (given.group is not group and not overridden)
        self._given[peer] = train, _Given(group, end, at_danger)
        if news:
            handover = duty.handover if duty.handover and duty.to_m <= end.at_m else None
            version = self.version_of(peer)
            for number, bits in self._layout.radio_messages(group, end, handover, self.train_m, version):
                self.send(peer, number, bits, train.reference)
        return news

    def _waits(self, given: _Given) -> bool:
        """The train has passed the signal at which its MA ended, as it does after an override."""
        return given.end.at_m < self.train_m
