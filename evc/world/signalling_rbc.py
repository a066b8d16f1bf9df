"""RBCs that answer the train by themselves, from the signals and routes of `track.signalling`."""

from collections.abc import Callable, Sequence

from evc.language.version import Version
from evc.ports.radio import Peer
from evc.world.rbc_sessions import CLEARANCE_M, RUNNING, WITHOUT_AUTHORITY, Sessions, Train
from evc.world.signalling import Interlocking, Signalling, Site
from evc.world.signalling_packets import Authority
from evc.world.steps import SendRadio

_MA = 3


class AutomaticRbcs(Sessions):
    def __init__(
        self,
        signalling: Signalling,
        sites: Sequence[Site],
        version_of: Callable[[Peer], Version],
        send: Callable[[Peer, SendRadio], None],
    ) -> None:
        super().__init__(sites, version_of, send)
        self._interlocking = Interlocking(signalling)
        self._sites = sorted(sites, key=lambda site: site.at_m)

    def poll(self, now_s: float, train_m: float, connected: Sequence[Peer]) -> None:
        self._interlocking.follow(now_s, train_m)
        super().poll(now_s, train_m, connected)

    def signals(self) -> list[tuple[float, bool, str]]:
        interlocking, last = self._interlocking, self._interlocking.last_set()
        cleared = range(interlocking.current + 1, 0 if last is None else last + 1)
        starts = [
            (each.start_m, n in cleared, each.route.start) for n, each in enumerate(interlocking.blocks)
        ]
        return [*starts, (interlocking.blocks[-1].end.at_m, False, interlocking.blocks[-1].end.name)]

    def serve(self, peer: Peer, train: Train) -> None:
        interlocking = self._interlocking
        here = interlocking.blocks[min(max(interlocking.current, 0), len(interlocking.blocks) - 1)]
        mine = here.rbc in (None, peer.nid)
        if mine:
            train.responsible = True
        elif train.responsible and train.left_at_m is None:
            train.left_at_m = self.train_m
        if train.left_at_m is not None:
            if self.train_m - train.left_at_m >= (train.length_m or 0) + CLEARANCE_M:
                self.dismiss(peer)  # 3.15.1.2.7, 5.10.3.3.4
            return
        last = interlocking.last_set() if mine and train.length_m else None
        wanted = train.asked or (train.mode in RUNNING and last != train.given)
        if wanted and last is not None and self._authorise(peer, train, last):
            train.given = last
        elif train.asked and train.mode in WITHOUT_AUTHORITY:
            self.authorise_sr(peer)
        train.asked = False

    def manoeuvre(self, peer: Peer, train: Train) -> Sequence[str]:
        last = self._interlocking.last_set()
        if last is None or train.reference is None:
            return ()
        authority = Authority(train.reference, self._interlocking.blocks[: last + 1], self.version_of(peer))
        return self.bits(peer, authority.packets(self._sites)) if authority.fits else ()

    def _authorise(self, peer: Peer, train: Train, last: int) -> bool:
        current, blocks = self._interlocking.current, self._interlocking.blocks[: last + 1]
        if train.reference is None or not (train.in_level_2 or current < 0):
            return False
        authority = Authority(train.reference, blocks, self.version_of(peer))
        if not authority.fits:
            return False
        packets = authority.packets(self._sites)
        others = [block for block in blocks[max(current, 0) :] if block.rbc not in (None, peer.nid)]
        if not train.in_level_2:
            packets.append(authority.level_2_from(blocks[0].start_m))
        elif others:
            packets.append(authority.handover_to(peer.nid_c, others[0]))
        self.say(peer, _MA, packets, train.reference)
        return True
