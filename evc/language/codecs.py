"""The codecs `balise`, `radio` and `shaped`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from evc.errors import InputError
from evc.language.bits import Field, Layout, Var, to_bits, to_bytes
from evc.language.codec import DEFAULTS, Options, fields_of, notation_fields
from evc.language.errors import CodecError
from evc.language.layouts.messages import FIRST_TRAIN_MESSAGE, track_message_layout, train_message_layout
from evc.language.layouts.telegrams import (
    BALISE_HEADER,
    LONG_BITS,
    LOOP_HEADER,
    SHORT_BITS,
    telegram_layout,
)
from evc.language.layouts.track_packets import END_OF_INFORMATION, PACKETS
from evc.language.shaping import receive, shape
from evc.language.tokens import parse_hex
from evc.language.version import V2_0, V2_1, VERSIONS, Version

_SIZES = {"short": SHORT_BITS, "long": LONG_BITS}
_START = Layout(BALISE_HEADER[:3], open_ended=True)
_END = ("NID_PACKET", END_OF_INFORMATION)
_HEADER_DEFAULTS = {"Q_UPDOWN": 1, "Q_MEDIA": 0, "N_PIG": 0, "N_TOTAL": 0, "M_DUP": 0, "M_MCOUNT": 255}
_HEADER_DEFAULTS |= {"NID_C": 1, "NID_BG": 1, "NID_LOOP": 1, "Q_LINK": 1}


def _header(q_media: object) -> tuple[Var, ...]:
    return LOOP_HEADER if q_media == 1 else BALISE_HEADER


class BaliseCodec:
    """The user bits of a balise telegram or, where Q_MEDIA is 1, of a loop message."""

    def decode(self, data: bytes, options: Options = DEFAULTS) -> dict[str, Any]:
        return {"fields": self._layout_of(data, options).decode(data, strict=options.strict)}

    def explain(self, data: bytes, options: Options = DEFAULTS) -> Iterator[str]:
        return self._layout_of(data, options).explain(data, strict=options.strict)

    def encode(self, item: Mapping[str, Any], options: Options = DEFAULTS) -> bytes:
        return to_bytes(self.user_bits(item, options))

    def encode_notation(self, text: str, options: Options = DEFAULTS) -> bytes:
        """The variables of the header may come in any order, or be left out."""
        return self.encode({"fields": _with_header(notation_fields(text), options.version or V2_0)}, options)

    def user_bits(self, item: Mapping[str, Any], options: Options = DEFAULTS) -> str:
        """Packet 255 is added if it is missing. `options.size`, or else the key "n_bits", sets the size."""
        fields = list(fields_of(item))
        start = to_bytes(_START.encode_bits(fields[:3], strict=options.strict))
        if tuple(fields[-1]) != _END:
            fields.append(_END)
        bits = self._layout_of(start, options).encode_bits(fields, strict=options.strict)
        size = _SIZES[options.size] if options.size else item.get("n_bits")
        if size is None:
            size = SHORT_BITS if len(bits) <= SHORT_BITS else LONG_BITS
        if not isinstance(size, int) or size not in (SHORT_BITS, LONG_BITS):
            raise CodecError(f'"n_bits" must be {SHORT_BITS} or {LONG_BITS}')
        if len(bits) > size:
            raise CodecError(f"the content takes {len(bits)} bits, but the telegram has {size}", size)
        return bits.ljust(size, "1")

    @staticmethod
    def _layout_of(data: bytes, options: Options) -> Layout:
        if 8 * len(data) >= LONG_BITS + 8:
            raise CodecError(f"{len(data)} bytes are more than the {LONG_BITS} bits of a telegram", LONG_BITS)
        start = _START.read(data, strict=options.strict)
        version = Version.from_code(start["M_VERSION"])
        is_known = version.x in (1, 2, 3)
        if not is_known and options.strict:
            cause = f"{version.code} is version {version}, which is unknown; 1.x to 3.x are known"
            raise CodecError(cause, 1, variable="M_VERSION")
        known = max(each for each in PACKETS if each <= version) if is_known else V2_0
        return telegram_layout(_header(start["Q_MEDIA"]), known, not options.strict)


def _with_header(fields: list[Field], version: Version) -> list[Field]:
    first_packet = next((at for at, (name, _) in enumerate(fields) if name == "NID_PACKET"), len(fields))
    given = dict(fields[:first_packet])
    values = {**_HEADER_DEFAULTS, "M_VERSION": version.code, **given}
    names = [var.name for var in _header(values["Q_MEDIA"])]
    if stray := [name for name in given if name not in names]:
        raise CodecError(f"is not one of the header's variables: {', '.join(names)}", variable=stray[0])
    return [*((name, values[name]) for name in names), *fields[first_packet:]]


class RadioCodec:
    """A radio message in either direction. The version is `options.version`, and by default 2.1."""

    def decode(self, data: bytes, options: Options = DEFAULTS) -> dict[str, Any]:
        return {"fields": self._layout(data[:1], options.version).decode(data, strict=options.strict)}

    def explain(self, data: bytes, options: Options = DEFAULTS) -> Iterator[str]:
        return self._layout(data[:1], options.version).explain(data, strict=options.strict)

    def encode(self, item: Mapping[str, Any], options: Options = DEFAULTS) -> bytes:
        """The key "version" serves where the options give none."""
        fields = fields_of(item)
        layout = self._layout([value for _, value in fields[:1]], options.version or _version_of(item))
        return layout.encode(fields, strict=options.strict)

    def encode_notation(self, text: str, options: Options = DEFAULTS) -> bytes:
        return self.encode({"fields": notation_fields(text)}, options)

    @staticmethod
    def _layout(start: Sequence[object], version: Version | None) -> Layout:
        version = version or V2_1
        if version not in VERSIONS:
            raise CodecError(f"version {version} is unknown; known are {', '.join(map(str, VERSIONS))}")
        from_train = any(isinstance(number, int) and number >= FIRST_TRAIN_MESSAGE for number in start)
        return train_message_layout(version) if from_train else track_message_layout(version, False)


def _version_of(item: Mapping[str, Any]) -> Version | None:
    try:
        return None if item.get("version") is None else Version.parse(str(item["version"]))
    except InputError as error:
        raise CodecError(f'"version": {error}') from None


class ShapedCodec:
    """The bits on the air gap. Any user bits may be shaped: those that are no telegram have no fields."""

    def decode(self, data: bytes, options: Options = DEFAULTS) -> dict[str, Any]:
        reception = receive(data)
        try:
            item = BALISE.decode(reception.user_data, options)
        except CodecError as error:
            item = {"fields": [], "not_a_telegram": str(error)}
        return item | {
            "user_hex": reception.user_data.hex().upper(),
            "user_bits": len(reception.user_bits),
            "inverted": reception.inverted,
        }

    def explain(self, data: bytes, options: Options = DEFAULTS) -> Iterator[str]:
        found = receive(data)
        yield f"Shaped telegram of {len(found.user_bits)} user bits, found at bit {found.start}"
        yield f"  rotation {found.rotation}{', inversion bit set' if found.inverted else ''}"
        yield f"  scrambling bits {found.scrambling_bits}, extra shaping bits {found.extra_shaping_bits}"
        yield f"  user bits {found.user_data.hex().upper()}"
        try:
            yield from BALISE.explain(found.user_data, options)
        except CodecError as error:
            yield f"The user bits are not a valid telegram: {error}"

    def encode(self, item: Mapping[str, Any], options: Options = DEFAULTS) -> bytes:
        """From "user_hex" and "user_bits", or else from "fields"."""
        if "user_hex" not in item and "fields" in item:
            return to_bytes(shape(BALISE.user_bits(item, options)))
        try:
            data = parse_hex(item["user_hex"])
        except (KeyError, TypeError):
            raise CodecError('"user_hex" must be given, as hexadecimal text') from None
        return self._shaped(data, item.get("user_bits"))

    def encode_notation(self, text: str, options: Options = DEFAULTS) -> bytes:
        """From the notation of a telegram, or from its user bits in hexadecimal."""
        is_notation = "=" in text
        return self._shaped(BALISE.encode_notation(text, options) if is_notation else parse_hex(text), None)

    @staticmethod
    def _shaped(data: bytes, user_bits: object) -> bytes:
        size = next((size for size in _SIZES.values() if size + 7 >> 3 == len(data)), None)
        if size is None:
            raise CodecError(f"the user bits take 27 bytes (210 bits) or 104 (830 bits), not {len(data)}")
        if user_bits not in (None, size):
            raise CodecError(f'"user_bits" must be {size}, as "user_hex" has {len(data)} bytes')
        return to_bytes(shape(to_bits(data)[:size]))


BALISE, RADIO, SHAPED = BaliseCodec(), RadioCodec(), ShapedCodec()
