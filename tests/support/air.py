"""Telegrams and radio messages for tests, from the packet notation; and the records of the vectors."""

import json

from evc.language import notation
from evc.language.decoding import decode_rbc_message, decode_telegram
from evc.language.version import Version


def records(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def pairs(fields):
    return [tuple(field) for field in fields]


def _bits(packets, version):
    return [notation.packet_bits(text, version) for text in packets]


def telegram_bytes(*packets, version="2.0", **header):
    """The only balise of group 5-9. `header` overwrites variables."""
    version = Version.parse(version)
    return notation.group_telegrams(
        _bits(packets, version), version=version, nid_c=5, nid_bg=9, balises=1, header={0: header}
    )[0]


def telegram(*packets, version="2.0", envelope="2.2", **header):
    return decode_telegram(telegram_bytes(*packets, version=version, **header), Version.parse(envelope))


def loop_bytes(*packets, version="2.0"):
    version = Version.parse(version)
    return notation.loop_message(_bits(packets, version), version=version, nid_c=5, nid_loop=77)


def message_bytes(number, *packets, version="2.0", **parts):
    """A message with T_TRAIN 1000 and the LRBG 5-9."""
    version = Version.parse(version)
    parts = {"t_train": 1000, "nid_lrbg": 5 << 14 | 9, **parts}
    return notation.rbc_message(number, version=version, packets=_bits(packets, version), **parts)


def message(number, *packets, version="2.0", envelope="2.2", from_riu=False, **parts):
    top = Version.parse(envelope)
    data = message_bytes(number, *packets, version=version, envelope=top, **parts)
    return decode_rbc_message(data, Version.parse(version), top, from_riu=from_riu)
