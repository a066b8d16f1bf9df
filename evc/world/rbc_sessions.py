"""What every RBC that answers by itself does: follow the train's reports, and open and end its session."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from evc.language import composition, notation
from evc.language.version import Version
from evc.ports.radio import Peer
from evc.world.signalling import Site
from evc.world.signalling_packets import PARAMETERS, session_end
from evc.world.steps import SendRadio

LIFE_SIGN_S = 5.0
CLEARANCE_M = 50.0
"""A session is ended once the rear of the train is this far past a border."""
MANOEUVRE_KMH = 25
"""V_SM."""

_MANOEUVRE_REQUEST, _MANOEUVRE_GRANTED, _MANOEUVRE_REFUSED = 131, 4, 5
_SR_AUTHORISATION, _TRIP_EXIT, _GENERAL, _SHUNTING_GRANTED = 2, 6, 24, 28
_SHUNTING_REQUEST, _MA_REQUEST, _END_OF_MISSION = 130, 132, 150
_INITIATION, _TERMINATION, _START_REPORT, _ESTABLISHED = 155, 156, 157, 159
SR, _SH, _SL, _SB, _PT = 2, 3, 5, 6, 8
SUPERVISED = (0, 1, 12, 16)
"""M_MODE of FS, OS, LS and AD."""
RUNNING = (*SUPERVISED, SR, 4, 13)
"""With UN and SN: an MA is given without being asked for."""
WITHOUT_AUTHORITY = (_SB, SR, _PT)
_LEVEL_2 = (3, 4)


class Train:
    """What one RBC knows of the train."""

    def __init__(self) -> None:
        self.mode = _SB
        self.in_level_2 = self.starting = self.asked = self.responsible = self.dismissed = False
        self.length_m: int | None = None
        self.reference: Site | None = None
        self.given: int | None = None
        """The last route of the last MA."""
        self.left_at_m: float | None = None
        self.spoken_s = 0.0


class Sessions(ABC):
    def __init__(
        self,
        sites: Sequence[Site],
        version_of: Callable[[Peer], Version],
        send: Callable[[Peer, SendRadio], None],
    ) -> None:
        self.version_of = version_of
        self.now_s = self.train_m = 0.0
        self._by_code = {site.nid_c << 14 | site.nid_bg: site for site in sites}
        self._send = send
        self._trains: dict[Peer, Train] = {}

    @abstractmethod
    def serve(self, peer: Peer, train: Train) -> None:
        """Give the authority that is due, in each period of a session."""

    @abstractmethod
    def manoeuvre(self, peer: Peer, train: Train) -> Sequence[str]:
        """The bits of each packet of an MA from the train's reference group; none if it cannot be given."""

    @abstractmethod
    def signals(self) -> list[tuple[float, bool, str]]:
        """Each signal's location, whether it shows proceed, and its name."""

    def heard(self, peer: Peer, number: int, fields: Mapping[str, Any]) -> None:
        """A message of the train, with the first value of each variable."""
        if number in (_INITIATION, _TERMINATION):
            self._trains.pop(peer, None)
        elif number == _ESTABLISHED and peer.kind == "rbc":
            self._trains.setdefault(peer, Train()).spoken_s = self.now_s
        if (train := self._trains.get(peer)) is None or "M_MODE" not in fields:
            return
        self._locate(train, fields)
        if "L_TRAIN" in fields:
            train.length_m = fields["L_TRAIN"]
            self.say(peer, _GENERAL, PARAMETERS)
        train.starting |= number == _START_REPORT
        train.asked |= number == _MA_REQUEST
        idle = train.mode in (_SH, _SL) or (train.mode == _SB and not train.starting and not train.length_m)
        if number == _END_OF_MISSION or idle:
            self.dismiss(peer)
        elif number == _SHUNTING_REQUEST:
            self.say(peer, _SHUNTING_GRANTED)
        elif number == _MANOEUVRE_REQUEST:
            self._answer_manoeuvre(peer, train)
        elif train.mode == _PT and not train.asked:
            self.say(peer, _TRIP_EXIT)

    def poll(self, now_s: float, train_m: float, connected: Sequence[Peer]) -> None:
        self.now_s, self.train_m = now_s, train_m
        for peer in connected:
            if (train := self._trains.get(peer)) is not None and not train.dismissed:
                self.serve(peer, train)
                if now_s - train.spoken_s >= LIFE_SIGN_S:
                    self.say(peer, _GENERAL)  # 3.16.3.4.7

    def authorise_sr(self, peer: Peer) -> None:
        self.send(peer, _SR_AUTHORISATION, fields="Q_SCALE=1 D_SR=32767")

    def dismiss(self, peer: Peer) -> None:
        self.say(peer, _GENERAL, [session_end(peer.nid_c, peer.nid)])
        self._trains[peer].dismissed = True

    def say(self, peer: Peer, number: int, packets: Sequence[str] = (), site: Site | None = None) -> None:
        """The packets are in the notation of scenario files."""
        self.send(peer, number, self.bits(peer, packets), site)

    def bits(self, peer: Peer, packets: Sequence[str]) -> list[str]:
        return [notation.packet_bits(text, self.version_of(peer)) for text in packets]

    def send(
        self, peer: Peer, number: int, bits: Sequence[str] = (), site: Site | None = None, fields: str = ""
    ) -> None:
        self._trains[peer].spoken_s = self.now_s
        nid_lrbg = None if site is None else site.nid_c << 14 | site.nid_bg
        self._send(peer, SendRadio(number, nid_lrbg=nid_lrbg, fields=fields, packets=tuple(bits)))

    def _answer_manoeuvre(self, peer: Peer, train: Train) -> None:
        """5.21.2.2 S050. Only the direction of the line is authorised, as far as the signals allow."""
        told = self.manoeuvre(peer, train) if train.reference is not None else ()
        if bits := [each for each in told if composition.may_hold(_MANOEUVRE_GRANTED, int(each[:8], 2))]:
            fields = f"Q_SCALE=1 D_REF=0 V_SM={MANOEUVRE_KMH // 5}"
            self.send(peer, _MANOEUVRE_GRANTED, bits, train.reference, fields)
        else:
            self.say(peer, _MANOEUVRE_REFUSED)

    def _locate(self, train: Train, fields: Mapping[str, Any]) -> None:
        in_level_2 = fields["M_LEVEL"] in _LEVEL_2
        if in_level_2 != train.in_level_2:
            train.left_at_m = None if in_level_2 else self.train_m
        train.mode, train.in_level_2 = fields["M_MODE"], in_level_2
        site = self._by_code.get(fields["NID_LRBG"])
        if site is None or fields.get("Q_STATUSLRBG", 1) != 1:
            train.reference = None
        elif not site.single:
            forwards = fields["Q_DIRLRBG"] == fields["Q_DLRBG"] == site.nominal
            train.reference = site if forwards else None
