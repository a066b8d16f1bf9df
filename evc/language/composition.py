"""Which packets a balise, a loop and each radio message may hold. Each version has only some of them."""

from collections.abc import Collection, Mapping, Sequence

from evc.language.errors import CodecError

_BY_ANY = frozenset({5, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 68, 69, 70, 71, 80, 88, 138, 139})
_BY_ANY |= {206, 207, 239}
BY_BALISE = _BY_ANY | {2, 3, 6, 12, 16, 42, 45, 46, 66, 67, 72, 73, 74, 76, 79, 90, 131, 132, 133, 134, 135}
BY_BALISE |= {31, 32, 136, 137, 141, 145, 180, 181, 203, 245, 254}
"""7.3.3.10, less the marker that may stand first (8.4.2.3, 6.5.1.6.4)."""
BY_LOOP = _BY_ANY | {12, 13, 136, 180, 254}

_COMMON = frozenset({3, 5, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 73, 74})
_COMMON |= {31, 32, 76, 79, 88, 131, 138, 139, 140, 180, 203, 206, 207, 239, 245}
"""6.5.1.6.6, 6.5.2.3.1.2.1, 6.5.2.3.15.1, 6.5.2.3.18.1."""
_MANDATORY = {3: (15,), 4: (15, 21, 27), 9: (15,), 33: (15,), 37: (136, 12)}
"""8.7.2, 8.7.2.1, 8.7.5, 8.7.13, 8.7.15."""
_OPTIONAL: Mapping[int, Collection[int]] = {
    2: {63},
    3: _COMMON | {21, 27, 49, 80},
    4: {3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140, 245},
    9: {49, 80},
    24: _COMMON | {21, 27},
    28: {3, 44, 49},
    33: _COMMON | {21, 27, 49, 80},
    37: _BY_ANY,
}
"""8.4.4.4, 8.4.4.4.1, 6.5.2.3.17.1."""
_OPTIONAL_1: Mapping[int, Collection[int]] = {
    **_OPTIONAL,
    9: {80},
    28: _COMMON | {49},
    33: _COMMON | {21, 27, 80},
    37: _BY_ANY - {49},
}
"""6.5.1.6.5."""
_OPTIONAL_3 = {**_OPTIONAL, **{number: {*_OPTIONAL[number], 67} for number in (3, 24, 33)}}
"""8.4.4.4.1.1: big metal masses are among the common packets."""
_OPTIONAL_BY_X = {1: _OPTIONAL_1, 2: _OPTIONAL, 3: _OPTIONAL_3}
_GENERAL_BY_RIU = {1: (45, 254), 2: (44, 45, 143, 180, 245, 254), 3: (44, 45, 143, 180, 254)}


def may_hold(message: int, packet: int) -> bool:
    """Whether an RBC of version 2 may put the packet into that message."""
    return packet in _MANDATORY.get(message, ()) or packet in _OPTIONAL.get(message, ())


def check_packets(numbers: Sequence[int], allowed: Collection[int], place: str) -> None:
    for number in numbers:
        if number not in allowed:
            raise CodecError(f"is not allowed in {place}", packet=f"packet {number}")


def check_message(message: int, numbers: Sequence[int], x: int, from_riu: bool) -> None:
    """Raise CodecError unless these are packets of this message, in whatever order (8.4.1.3, 8.4.4.3)."""
    mandatory = _MANDATORY.get(message, ())
    for number in mandatory:
        if number not in numbers:
            raise CodecError(f"packet {number} is missing", packet=f"message {message}")
    optional = _OPTIONAL_BY_X[x].get(message, ())
    if from_riu and message == 24:
        optional = _GENERAL_BY_RIU[x]
    check_packets([number for number in numbers if number not in mandatory], optional, f"message {message}")
