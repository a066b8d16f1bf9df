"""The Euroradio safety layer (SUBSET-037-2 6.2) over the adaptation layer, as caller and as responder.

    caller (train)                          responder (RBC)
    AU1: identity, RB               ->
                                    <-      AU2: identity, RA, MAC      both now hold the session key
    AU3: MAC                        ->
                                    <-      AR: MAC
    DT: message, MAC               <->      DT: message, MAC

Errors are handled as in its Table 20: a data SaPDU with a wrong MAC is discarded and reported, and every
other error releases the connection, with the reason codes of its Tables 23 to 32.
"""

import secrets
from abc import abstractmethod
from collections.abc import Callable, Iterator
from enum import IntEnum
from hmac import compare_digest

from evc.ports.radio import UNKNOWN_NID, Peer
from gateways.rtm.wire.ale import ATP_LEVEL_1, ATP_LEVEL_2, CLASS_D, Ale, PacketType
from gateways.rtm.wire.channel import Channel, ChannelEvent, Delivered, Discarded, Opened, Released
from gateways.rtm.wire.mac import BLOCK, message_mac, session_key

T_ESTAB_S = 40.0
"""SUBSET-037-2 6.3.2.3: the longest that the set-up may take."""

_RIU, _RBC, _ENGINE = 0, 1, 2
"""ETCS ID types."""
_SAFETY_FEATURE = 1
"""Single DES with modified MAC algorithm 3."""
_GREETING_BYTES = 13
"""Header, identity, safety feature and random number: AU1, and AU2 less its MAC."""

REASONS = {
    0: "normal release",
    1: "no transport service",
    3: "a key or parameter is missing or invalid",
    4: "invalid MAC",
    5: "failure in sequence integrity",
    6: "failure in the direction flag",
    7: "time-out at connection establishment",
    8: "invalid SaPDU field",
    9: "failure in the sequence of the set-up",
    10: "SaPDU length error",
}


class Mti(IntEnum):
    """The message type identifiers of SUBSET-037-2 Table 7."""

    AU1 = 1
    AU2 = 2
    AU3 = 3
    DT = 5
    DI = 8
    AR = 9


_SEQUENCE_ERROR = {Mti.AU1: (8, 5), Mti.AU2: (9, 1), Mti.AU3: (9, 2), Mti.AR: (9, 3), Mti.DT: (5, 1)}
_LENGTH_ERROR = {Mti.AU1: 1, Mti.AU2: 2, Mti.AU3: 3, Mti.DT: 5, Mti.AR: 8}
_MAC_ERROR = {Mti.AU2: 2, Mti.AU3: 3, Mti.AR: 4}
_LENGTHS = {Mti.AU1: _GREETING_BYTES, Mti.AU2: _GREETING_BYTES + BLOCK, Mti.AU3: 1 + BLOCK, Mti.AR: 1 + BLOCK}
_CARRIERS = {Mti.AU1: (PacketType.AU1, 9), Mti.AU2: (PacketType.AU2, 4)}
"""The ALE packets of the two first SaPDUs, and the bytes of address that come before them."""


class NoKey(Exception):
    """There is no usable KMAC for a peer. The text holds nothing of any key."""

    def __init__(self, cause: str, *, expired: bool = False) -> None:
        super().__init__(cause)
        self.expired = expired


KeyFinder = Callable[[Peer], bytes]
"""Gives the KMAC that the train shares with an RBC or RIU, or raises NoKey."""


def _identity(peer: Peer) -> int:
    return peer.nid_c << 14 | peer.nid


def _id_type(peer: Peer) -> int:
    return _RBC if peer.kind == "rbc" else _RIU


def _peer(id_type: int, identity: int) -> Peer:
    return Peer(identity >> 14, identity & 0x3FFF, "rbc" if id_type == _RBC else "riu")


class _SafeChannel(Channel):
    """What both ends do once they know each other."""

    def __init__(self, flag: int, awaited: Mti, keys: KeyFinder, random: bytes | None, ale: Ale) -> None:
        super().__init__()
        self._flag = flag
        self._awaited = awaited
        self._keys = keys
        self._random = secrets.token_bytes(BLOCK) if random is None else random
        self._ale = ale
        self._own = self._other = 0
        self._key = b""
        self._accept_zero_mac = False

    def send(self, message: bytes) -> None:
        if self._awaited is not Mti.DT:
            raise RuntimeError("a message was sent before the peer was authenticated")
        self._send_signed(Mti.DT, message)

    def release(self) -> None:
        self._disconnect(0, 0)

    @abstractmethod
    def _authenticate(self, address: bytes, pdu: bytes) -> Opened | None:
        """Take the awaited SaPDU of the set-up, whose type and length are right."""

    def _events(self) -> Iterator[ChannelEvent]:
        while packet := self._ale.unpack(self._input):
            kind, data, new = packet
            if not new:
                yield Discarded("an ALE packet repeats an earlier sequence number")
            elif event := self._take(kind, data):
                yield event

    def _take(self, kind: PacketType, data: bytes) -> ChannelEvent | None:
        if kind is PacketType.DI:
            raise _released_by_peer(data)
        awaited = self._awaited
        carrier, start = _CARRIERS.get(awaited, (PacketType.DT, 0))
        pdu = data[start:]
        if kind is not carrier:
            cause = f"ALE packet {kind.name} came in place of {awaited.name}"
            raise self._refuse(*_SEQUENCE_ERROR[awaited], cause)
        if pdu and (mti := pdu[0] >> 1 & 15) != awaited:
            if mti == Mti.DI:
                raise _released_by_peer(pdu)
            raise self._refuse(*_SEQUENCE_ERROR[awaited], f"SaPDU type {mti} came in place of {awaited.name}")
        if len(pdu) < 2 + BLOCK if awaited is Mti.DT else len(pdu) != _LENGTHS[awaited]:
            cause = f"the {awaited.name} SaPDU has a wrong length, {len(pdu)} bytes"
            raise self._refuse(10, _LENGTH_ERROR[awaited], cause)
        if awaited is not Mti.DT:
            return self._authenticate(data[:start], pdu)
        if not self._authentic(pdu):
            return Discarded("a data SaPDU has a wrong MAC")
        self._check_direction(pdu)
        return Delivered(pdu[1:-BLOCK])

    def _header(self, mti: Mti, id_type: int = 0) -> bytes:
        return bytes([id_type << 5 | mti << 1 | self._flag])

    def _greeting(self, mti: Mti, id_type: int) -> bytes:
        return self._header(mti, id_type) + self._own.to_bytes(3) + bytes([_SAFETY_FEATURE]) + self._random

    def _signed(self, body: bytes, unsent: bytes = b"") -> bytes:
        return body + message_mac(self._key, self._other, body + unsent)

    def _send_signed(self, mti: Mti, data: bytes = b"", unsent: bytes = b"") -> None:
        self._output += self._ale.pack(PacketType.DT, self._signed(self._header(mti) + data, unsent))

    def _authentic(self, pdu: bytes, unsent: bytes = b"") -> bool:
        if self._accept_zero_mac and not any(pdu[-BLOCK:]):
            return True
        return compare_digest(pdu[-BLOCK:], message_mac(self._key, self._own, pdu[:-BLOCK] + unsent))

    def _verify(self, pdu: bytes, unsent: bytes = b"") -> None:
        """SUBSET-037-2 6.3.3.5.6: first the MAC, then the direction flag."""
        if not self._authentic(pdu, unsent):
            cause = f"the {self._awaited.name} SaPDU has a wrong MAC: the two ends may hold different keys"
            raise self._refuse(4, _MAC_ERROR[self._awaited], cause)
        self._check_direction(pdu)

    def _check_direction(self, pdu: bytes) -> None:
        if pdu[0] & 1 == self._flag:
            raise self._refuse(
                6, 1 + self._flag, f"the {self._awaited.name} SaPDU has a wrong direction flag"
            )

    def _kmac(self, peer: Peer, greeting: bytes) -> bytes:
        if greeting[4] != _SAFETY_FEATURE:
            raise self._refuse(3, 29, f"safety feature {greeting[4]} is not supported")
        try:
            return self._keys(peer)
        except NoKey as error:
            raise self._refuse(3, 4 if error.expired else 2, str(error)) from None

    def _disconnect(self, reason: int, sub_reason: int) -> None:
        # SUBSET-037-2 Table 20, note 1: a caller that has no transport connection yet sends no DI SaPDU.
        # The RBCs that send zero MACs cannot read a packet without one.
        bare = self._awaited is Mti.AU2 and not self._accept_zero_mac
        pdu = b"" if bare else self._header(Mti.DI) + bytes([reason, sub_reason])
        self._output += self._ale.pack(PacketType.DI, pdu)

    def _refuse(self, reason: int, sub_reason: int, cause: str) -> Released:
        self._disconnect(reason, sub_reason)
        return Released(f"{cause} (Euroradio reason {reason}.{sub_reason})")


def _released_by_peer(pdu: bytes) -> Released:
    if len(pdu) != 3:
        return Released("the peer released the connection, and gave no reason")
    meaning = REASONS.get(pdu[1], "unknown reason")
    return Released(
        f"the peer released the connection: {meaning} (Euroradio reason {pdu[1]}.{pdu[2]})",
        orderly=pdu[1] == 0,
    )


class Caller(_SafeChannel):
    """The train's end. A peer with the unknown identity is whichever answers."""

    def __init__(
        self,
        nid_engine: int,
        peer: Peer,
        keys: KeyFinder,
        random: bytes | None = None,
        *,
        accept_zero_mac: bool = False,
    ) -> None:
        super().__init__(0, Mti.AU2, keys, random, Ale(ATP_LEVEL_2 if peer.kind == "rbc" else ATP_LEVEL_1))
        self._accept_zero_mac = accept_zero_mac
        self._own = nid_engine
        self._peer = peer
        address = bytes(
            [_ENGINE, *nid_engine.to_bytes(3), _id_type(peer), *_identity(peer).to_bytes(3), CLASS_D]
        )
        self._output += self._ale.pack(PacketType.AU1, address + self._greeting(Mti.AU1, _ENGINE))

    def time_out(self) -> None:
        """SUBSET-037-2 Tables 20 and 29: T_estab has run out without the AR SaPDU."""
        self._disconnect(7, 3)

    def _authenticate(self, address: bytes, pdu: bytes) -> Opened | None:
        if self._awaited is Mti.AR:
            self._verify(pdu)
            self._awaited = Mti.DT
            return Opened(self._peer)
        id_type, self._other = pdu[0] >> 5, int.from_bytes(pdu[1:4])
        responder = _peer(id_type, self._other)
        if id_type != _id_type(self._peer):
            raise self._refuse(8, 4, f"an entity of ETCS ID type {id_type} answered the call to {self._peer}")
        if responder.nid == UNKNOWN_NID or (self._peer.nid != UNKNOWN_NID and responder != self._peer):
            raise self._refuse(8, 4, f"{responder} answered the call to {self._peer}")
        self._peer = responder
        other_random = pdu[5:_GREETING_BYTES]
        self._key = session_key(self._kmac(responder, pdu), other_random, self._random)
        self._verify(pdu, unsent=self._random + self._own.to_bytes(3))
        self._send_signed(Mti.AU3, unsent=self._random + other_random)
        self._awaited = Mti.AR
        return None


class Responder(_SafeChannel):
    """The trackside's end. `answer` says who takes a call to an identity; None refuses it."""

    def __init__(
        self, answer: Callable[[Peer], Peer | None], keys: KeyFinder, random: bytes | None = None
    ) -> None:
        super().__init__(1, Mti.AU1, keys, random, Ale())
        self._answer = answer
        self._peer = Peer(0, UNKNOWN_NID)
        self._other_random = b""

    def _authenticate(self, address: bytes, pdu: bytes) -> Opened | None:
        if self._awaited is Mti.AU3:
            self._verify(pdu, unsent=self._other_random + self._random)
            self._send_signed(Mti.AR)
            self._awaited = Mti.DT
            return Opened(self._peer)
        self._check_direction(pdu)
        if pdu[0] >> 5 != _ENGINE or address[4] not in (_RBC, _RIU):
            raise self._refuse(8, 5, "the call is not from a train to an RBC or RIU")
        called = _peer(address[4], int.from_bytes(address[5:8]))
        peer = self._answer(called)
        if peer is None:
            raise self._refuse(1, 6, f"{called} takes no calls")
        self._peer, self._own, self._other = peer, _identity(peer), int.from_bytes(pdu[1:4])
        self._other_random = pdu[5:]
        self._key = session_key(self._kmac(peer, pdu), self._random, self._other_random)
        reply = self._signed(self._greeting(Mti.AU2, _id_type(peer)), unsent=self._other_random + pdu[1:4])
        self._output += self._ale.pack(
            PacketType.AU2, bytes([_id_type(peer), *self._own.to_bytes(3)]) + reply
        )
        self._awaited = Mti.AU3
        return None
