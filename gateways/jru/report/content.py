"""The telegrams and radio messages inside records, decoded."""

import re
from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

from evc.language.codec import Codec, Options
from evc.language.codecs import BALISE, RADIO
from evc.language.errors import CodecError
from evc.language.version import VERSIONS, Version, layout_version
from evc.ports.causes import LOOP_SOURCE, group_source, radio_source
from evc.ports.radio import Peer
from gateways.jru.reading.meaning import Reading

TELEGRAMS, RADIO_MESSAGES, INCOMING = (6, 7), (5, 8, 9, 10), (6, 7, 8, 9)
SYSTEM_VERSION = "20"
"""The start of radio message 32, in hexadecimal."""
_HEADING = re.compile(r"^ *(Message|Packet) (\d+): (.*)", re.MULTILINE)
_FIELD = re.compile(r"\s*(\w+) (\d+)")
_HEADER_LINES = 14
_END_OF_INFORMATION = "255"
_AUTHORITY = re.compile(r"\bpacket 1[25] ")


class Decoded(Struct, frozen=True, gc=False):
    summary: str
    tree: tuple[str, ...]
    sources: tuple[str, ...] = ()
    """The names by which a cause may refer to it. The last is shared by the telegrams of a group."""

    @property
    def has_authority(self) -> bool:
        return _AUTHORITY.search(self.summary) is not None


class Content:
    """A radio message does not bear its version, so that of each RBC and RIU is remembered."""

    def __init__(self) -> None:
        self._versions: dict[Peer, Version] = {}

    def decode(self, reading: Reading) -> Decoded:
        data = bytes.fromhex(reading.variables["DATA"])
        return _telegram(data) if reading.message in TELEGRAMS else self._radio(data, reading)

    def _radio(self, data: bytes, reading: Reading) -> Decoded:
        codes = reading.variables
        by_rbc = "NID_RBC" in codes
        peer = Peer(codes["NID_C"], codes["NID_RBC" if by_rbc else "NID_RIU"], "rbc" if by_rbc else "riu")
        likely = [self._versions[peer]] if peer in self._versions else []
        likely += [version for version in VERSIONS if str(version) == reading.version]
        lines, error = _explained(RADIO, data, (Options(each) for each in (*likely, *reversed(VERSIONS))))
        fields = _fields(lines)
        if codes["DATA"].startswith(SYSTEM_VERSION) and error is None:
            self._versions[peer] = layout_version(Version.from_code(fields["M_VERSION"]))
        own = (radio_source(peer, data[0], fields["T_TRAIN"]),) if "T_TRAIN" in fields else ()
        name = f"{peer.kind.upper()} {peer.nid_c}-{peer.nid}"
        return Decoded(f"{name}: {_summary(lines, error)}", tuple(lines), (str(peer), *own))


@lru_cache(maxsize=256)
def _telegram(data: bytes) -> Decoded:
    lines, error = _explained(BALISE, data, [Options()])
    fields, summary = _fields(lines), _summary(lines, error)
    if "NID_BG" in fields:
        group, n_pig = f"{fields['NID_C']}-{fields['NID_BG']}", fields["N_PIG"]
        return Decoded(
            f"Group {group}, balise {n_pig + 1} of {fields['N_TOTAL'] + 1}: {summary}",
            tuple(lines),
            (group_source(group, n_pig), group_source(group)),
        )
    if "NID_LOOP" in fields:
        return Decoded(
            f"Loop {fields['NID_C']}-{fields['NID_LOOP']}: {summary}", tuple(lines), (LOOP_SOURCE,)
        )
    return Decoded(summary, tuple(lines))


def _explained(codec: Codec, data: bytes, trials: Iterable[Options]) -> tuple[list[str], CodecError | None]:
    """By the first options that read it all; failing that, as far as the first ones come."""
    failure: tuple[list[str], CodecError | None] | None = None
    for options in trials:
        lines: list[str] = []
        try:
            for line in codec.explain(data, options):
                lines.append(line)
        except CodecError as error:
            failure = failure or (lines, error)
        else:
            return lines, None
    return failure or ([], None)


def _fields(lines: list[str]) -> dict[str, int]:
    """The first value of each variable of the header."""
    return {match[1]: int(match[2]) for match in map(_FIELD.match, reversed(lines[:_HEADER_LINES])) if match}


def _summary(lines: list[str], error: CodecError | None) -> str:
    parts = [
        f"{kind.lower()} {number} {title}"
        for kind, number, title in _HEADING.findall("\n".join(lines))
        if (kind, number) != ("Packet", _END_OF_INFORMATION)
    ]
    return "; ".join(parts + ([f"not decoded: {error}"] if error else [])) or "no packets"
