"""Reads the `track` of a scenario: balise groups, loops, and the recordings that it names."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from evc.errors import InputError
from evc.language import notation
from evc.language.errors import CodecError
from evc.language.version import Version
from evc.runtime.convert import KeyPath, convert, dotted, shown
from evc.runtime.textfile import read_text
from evc.world.own_rbc import read_own
from evc.world.reading.document import Document
from evc.world.scenario import Line, RecordedMessage
from evc.world.signalling import Signalling, Site
from evc.world.steps import Location
from evc.world.track import Transmitter

BALISE_SPACING_M = 3.0
LOOP_REPEAT_M = 25.0
TELEGRAM_BYTES = (27, 104)
RADIO_BYTES = range(10, 1024)
MAX_RECORD_CHARACTERS = 100_000

Country = Annotated[int, Meta(ge=0, le=1023)]
Identity = Annotated[int, Meta(ge=0, le=16383)]
Pig = Annotated[int, Meta(ge=0, le=7)]
VersionName = Literal["1.0", "1.1", "2.0", "2.1", "2.2", "2.3", "3.0"]
Packets = Annotated[tuple[str, ...], Meta(max_length=200)]


class _Group(Struct):
    nid_bg: Identity
    at_m: Location
    balises: Annotated[int, Meta(ge=1, le=8)] = 2
    orientation: Literal["nominal", "reverse"] = "nominal"
    linked: bool = True
    packets: Packets = ()
    missing: tuple[Pig, ...] = ()
    undecodable: tuple[Pig, ...] = ()
    header: dict[Pig, dict[str, int]] = {}
    nid_c: Country | None = None
    version: VersionName | None = None
    signal: Literal["proceed", "danger"] | None = None


class _Loop(Struct):
    nid_loop: Identity
    at_m: Location
    length_m: Annotated[float, Meta(ge=0, le=2000)] = 0.0
    packets: Packets = ()
    header: dict[str, int] = {}
    nid_c: Country | None = None
    version: VersionName | None = None


class _Track(Struct):
    nid_c: Country = 1
    version: VersionName = "2.0"
    groups: tuple[_Group, ...] | None = None
    loops: tuple[_Loop, ...] = ()
    balises: Path | None = None
    radio: Path | None = None
    signalling: Signalling | None = None
    rbc: Any = None
    line: Path | None = None
    rbc_versions: dict[Identity, VersionName] = {}


class _Record(Struct):
    position_m: Location
    hex: str


class LineReader:
    def __init__(
        self,
        document: Document,
        folder: Path,
        data: dict[str, Any],
        root: KeyPath = ("track",),
        *,
        envelope: Version,
    ) -> None:
        """`root` is where `data` stands in the document. `envelope` decides how 3.0 is laid out."""
        self._document, self._root, self.envelope = document, root, envelope
        self._track = convert(data, _Track, lambda path: document.place((*root, *path)), folder)
        self._rbc = read_own(self._track.rbc, lambda path: document.place((*root, "rbc", *path)), folder)
        self.nid_c = self._track.nid_c
        self.version = Version.parse(self._track.version)
        self.rbc_versions = {nid: Version.parse(name) for nid, name in self._track.rbc_versions.items()}

    def read(self) -> Line:
        track = self._track
        groups = track.groups or ()
        transmitters: list[Transmitter] = []
        for index, group in enumerate(groups):
            transmitters += self._group(group, (*self._root, "groups", index))
        for index, loop in enumerate(track.loops):
            transmitters += self._loop(loop, (*self._root, "loops", index))
        if track.balises is not None:
            records = self._records("balises", track.balises, TELEGRAM_BYTES, "27 or 104")
            transmitters += [Transmitter(at_m, data.hex()) for at_m, data in records]
        recording = None
        if track.radio is not None:
            records = self._records("radio", track.radio, RADIO_BYTES, "10 to 1023")
            recording = tuple(RecordedMessage(at_m, data) for at_m, data in records)
        signals = tuple((group.at_m, group.signal == "proceed") for group in groups if group.signal)
        if track.signalling is not None and (recording is not None or not groups):
            cause = "needs `groups` to refer its authorities to, and cannot go with `radio`"
            raise self._document.error((*self._root, "signalling"), cause)
        sites = tuple(
            Site(
                self._country(each), each.nid_bg, each.at_m, each.orientation == "nominal", each.balises == 1
            )
            for each in groups
            if each.linked
        )
        return Line(
            self.nid_c,
            self.version,
            tuple(transmitters),
            recording,
            signals,
            track.signalling,
            sites,
            rbc=self._rbc,
            rbc_versions=tuple(self.rbc_versions.items()),
        )

    def nid_lrbg(self, nid_bg: int) -> int:
        """All 24 bits. A group of the track's own country goes before one of the same number elsewhere."""
        countries = [self._country(group) for group in self._track.groups or () if group.nid_bg == nid_bg]
        return (countries[0] if countries and self.nid_c not in countries else self.nid_c) << 14 | nid_bg

    def signal_names(self) -> list[str]:
        """Of the signals of a line file, in order. The last is its end."""
        return []

    def packets(self, texts: tuple[str, ...], version: Version, path: KeyPath) -> list[str]:
        bits = []
        for index, text in enumerate(texts):
            try:
                bits.append(notation.packet_bits(text, version, self.envelope))
            except CodecError as error:
                raise self._document.error((*path, "packets", index), str(error)) from None
        return bits

    def _country(self, given: _Group | _Loop) -> int:
        return self.nid_c if given.nid_c is None else given.nid_c

    def _version(self, given: _Group | _Loop) -> Version:
        return self.version if given.version is None else Version.parse(given.version)

    def _group(self, group: _Group, path: KeyPath) -> list[Transmitter]:
        for key in ("missing", "undecodable", "header"):
            if beyond := [pig for pig in getattr(group, key) if pig >= group.balises]:
                cause = f"N_PIG {beyond[0]} does not exist in a group of {group.balises}"
                raise self._document.error((*path, key), cause)
        version = self._version(group)
        try:
            telegrams = notation.group_telegrams(
                self.packets(group.packets, version, path),
                version=version,
                nid_c=self._country(group),
                nid_bg=group.nid_bg,
                balises=group.balises,
                linked=group.linked,
                header=group.header,
            )
        except CodecError as error:
            raise self._document.error(path, str(error)) from None
        step_m = BALISE_SPACING_M if group.orientation == "nominal" else -BALISE_SPACING_M
        return [
            Transmitter(
                group.at_m + pig * step_m, None if pig in group.undecodable else data.hex(), group.nid_bg
            )
            for pig, data in enumerate(telegrams)
            if pig not in group.missing
        ]

    def _loop(self, loop: _Loop, path: KeyPath) -> list[Transmitter]:
        version = self._version(loop)
        try:
            data = notation.loop_message(
                self.packets(loop.packets, version, path),
                version=version,
                nid_c=self._country(loop),
                nid_loop=loop.nid_loop,
                header=loop.header,
            )
        except CodecError as error:
            raise self._document.error(path, str(error)) from None
        repeats = range(int(loop.length_m // LOOP_REPEAT_M) + 1)
        return [Transmitter(loop.at_m + n * LOOP_REPEAT_M, data.hex(), loop=True) for n in repeats]

    def _records(
        self, key: str, file: Path, sizes: range | tuple[int, ...], sizes_text: str
    ) -> Iterator[tuple[float, bytes]]:
        try:
            text = read_text(file)
        except InputError as error:
            raise self._document.error((*self._root, key), str(error)) from None
        for number, line in enumerate(text.split("\n"), 1):
            if line.strip():
                place = f"{file}: line {number}"
                record = _record(line, place)
                try:
                    data = bytes.fromhex(record.hex)
                except ValueError:
                    raise InputError(f"{place}: hex: {shown(record.hex)} is not hexadecimal bytes") from None
                if len(data) not in sizes:
                    raise InputError(f"{place}: hex: has {len(data)} bytes, and needs {sizes_text}")
                yield record.position_m, data


def _record(line: str, place: str) -> _Record:
    """Other keys than ours describe the record, and are passed over."""
    if len(line) > MAX_RECORD_CHARACTERS:
        raise InputError(f"{place}: is longer than the limit of {MAX_RECORD_CHARACTERS} characters")
    try:
        data = json.loads(line)
    except (ValueError, RecursionError) as error:
        cause = (
            f"column {error.colno}: {error.msg}" if isinstance(error, json.JSONDecodeError) else "too deep"
        )
        raise InputError(f"{place}: not valid JSON: {cause}") from None
    if isinstance(data, dict):
        data = {key: data[key] for key in _Record.__struct_fields__ if key in data}
    return convert(data, _Record, lambda path: f"{place}: {dotted(path)}" if path else place)
