"""The TCP streams in a packet capture, pcap or pcapng."""

import struct
from collections.abc import Callable, Iterator
from typing import Any, BinaryIO

import dpkt
from msgspec import Struct

_MARKS = (b"\xd4\xc3\xb2\xa1", b"\xa1\xb2\xc3\xd4", b"\x4d\x3c\xb2\xa1", b"\xa1\xb2\x3c\x4d", b"\n\r\r\n")
_MOST_EARLY = 256
"""Segments that wait for an earlier one. Beyond that, the capture is taken to lack it."""
_DAMAGE = (dpkt.Error, struct.error, ValueError, IndexError, OverflowError, MemoryError)


def _raw_ip(frame: bytes) -> Any:
    return dpkt.ip6.IP6(frame) if frame[0] >> 4 == 6 else dpkt.ip.IP(frame)


_LINKS: dict[int, Callable[[bytes], Any]] = {
    **dict.fromkeys((0, 108), lambda frame: _raw_ip(frame[4:])),
    **dict.fromkeys((12, 101, 228, 229), _raw_ip),
    1: lambda frame: dpkt.ethernet.Ethernet(frame).data,
    113: lambda frame: dpkt.sll.SLL(frame).data,
    276: lambda frame: dpkt.sll2.SLL2(frame).data,
}
"""What gives the IP packet of a frame, by LINKTYPE."""


class CaptureError(Exception):
    """The capture cannot be read any further."""


class Chunk(Struct, frozen=True, gc=False):
    stream: tuple[object, ...]
    """Names one direction of one connection."""
    unix_s: float | None
    data: bytes


def is_capture(start: bytes) -> bool:
    return start.startswith(_MARKS)


def tcp_chunks(file: BinaryIO) -> Iterator[Chunk]:
    """Each stream's bytes, once and in their order. Raises CaptureError after the last that is readable."""
    streams: dict[tuple[object, ...], _Stream] = {}
    damage = None
    try:
        for unix_s, ip in _packets(file):
            tcp = ip.data
            name = ip.src, tcp.sport, ip.dst, tcp.dport
            if tcp.flags & dpkt.tcp.TH_SYN:
                yield from streams[name].rest() if name in streams else ()
                streams[name] = _Stream(name, tcp.seq + 1)
            elif tcp.data:
                stream = streams.get(name) or streams.setdefault(name, _Stream(name, tcp.seq))
                yield from stream.add(tcp.seq, unix_s, bytes(tcp.data))
    except CaptureError as error:
        damage = error
    for stream in streams.values():
        yield from stream.rest()
    if damage is not None:
        raise damage


def _packets(file: BinaryIO) -> Iterator[tuple[float, Any]]:
    count = 0
    try:
        reader = dpkt.pcap.UniversalReader(file)
        unwrap = _LINKS.get(reader.datalink())
        if unwrap is None:
            raise CaptureError(f"its link type is {reader.datalink()}, which does not carry TCP here")
        for unix_s, frame in reader:
            count += 1
            try:
                ip = unwrap(frame)
            except _DAMAGE:
                continue
            if isinstance(ip, dpkt.ip.IP | dpkt.ip6.IP6) and isinstance(ip.data, dpkt.tcp.TCP):
                yield float(unix_s), ip
    except _DAMAGE:
        raise CaptureError(f"the capture is cut short or damaged after packet {count}") from None


class _Stream:
    def __init__(self, name: tuple[object, ...], first: int) -> None:
        self._name = (*name, first)
        self._first = first
        self._next = 0
        self._early: dict[int, tuple[float, bytes]] = {}

    def add(self, number: int, unix_s: float, data: bytes) -> Iterator[Chunk]:
        offset = self._next + (number - self._first - self._next + 2**31) % 2**32 - 2**31
        if len(data) > len(self._early.get(offset, (0, b""))[1]):
            self._early[offset] = unix_s, data
        while self._early and (min(self._early) <= self._next or len(self._early) > _MOST_EARLY):
            yield from self._take()

    def rest(self) -> Iterator[Chunk]:
        while self._early:
            yield from self._take()

    def _take(self) -> Iterator[Chunk]:
        offset = min(self._early)
        unix_s, data = self._early.pop(offset)
        if new := data[max(0, self._next - offset) :]:
            self._next = offset + len(data)
            yield Chunk(self._name, unix_s, new)
