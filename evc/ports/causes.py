"""The note in which a cause travels to the recorder: the data of a message 255 (SUBSET-027 4.2.4.255).

| Bytes | Content |
|---|---|
| 4 | `EVC` and a space, as in every note |
| up to 900 | The words, in ISO 8859-1 |
| 1 | Zero |
| the rest | `Cause`, as a JSON object; a reader passes over keys that it does not know |
"""

from typing import Any

import msgspec

from evc.ports.juridical import NOTE_MARK
from evc.ports.radio import Peer

MOST_WORDS_BYTES = 900
LOOP_SOURCE = "the loop"


class Cause(msgspec.Struct, frozen=True, omit_defaults=True, gc=False):
    """What a program needs of a note's words."""

    event: str
    """As in the log."""
    clause: str = ""
    source: str = ""
    """The message of the track that was being evaluated, as the functions below name it."""
    authority: bool = False
    """Whether what was rejected, or kept for later, is a movement authority."""
    brake: str = ""
    """`service` or `emergency`, for a brake that is applied."""
    reason: str = ""
    """One of `Status.brake_reasons`."""
    mode: str = ""
    """The mode entered."""
    ceiling_kmh: float | None = None
    """Of the event `ceiling`: V_MRSP from now on, or None if no speed is supervised."""


def group_source(group: object, n_pig: int | None = None) -> str:
    """A balise group's message, or one telegram of it."""
    return f"group {group}" if n_pig is None else f"balise {n_pig} of group {group}"


def radio_source(peer: Peer, nid_message: int, t_train: int) -> str:
    return f"message {nid_message} from {peer} with T_TRAIN {t_train}"


def cause_note(words: str, cause: Cause) -> dict[str, Any]:
    """The variables of the message 255."""
    text = words.encode("latin-1", "replace").replace(b"\0", b"?")[:MOST_WORDS_BYTES]
    return {"DATA": (NOTE_MARK + text + b"\0" + msgspec.json.encode(cause)).hex()}


_decode = msgspec.json.Decoder(Cause).decode


def read_note(data: bytes) -> tuple[str, Cause | None]:
    """The text of any note, and its cause if it has one."""
    text = data.removeprefix(NOTE_MARK)
    words, _, rest = text.partition(b"\0")
    try:
        return (words.decode("latin-1"), _decode(rest)) if rest else (text.decode("latin-1"), None)
    except (ValueError, RecursionError):
        return text.decode("latin-1"), None
