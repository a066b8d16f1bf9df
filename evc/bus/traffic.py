"""Bus messages opened for a person: checked where the key is at hand, and with ETCS bits decoded."""

import time
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from typing import Any

import msgspec

from evc.bus import topics
from evc.bus.keyring import Keyring
from evc.bus.roster import roster
from evc.bus.safety_layer import Rejected, SafeMessage, unseal
from evc.errors import InputError
from evc.language.codec import Codec, Options
from evc.language.codecs import BALISE, RADIO
from evc.language.errors import CodecError
from evc.language.version import VERSIONS
from evc.runtime.config import Config
from evc.runtime.convert import shown, suggest
from evc.runtime.logs import utc_text

_CODECS: dict[str, Codec] = {"balise": BALISE, "loop": BALISE, "send": RADIO, "received": RADIO}


class Traffic:
    """Unless `everything` is asked for, an event is given once, and a state only when it has changed."""

    def __init__(self, config: Config, patterns: Sequence[str], everything: bool) -> None:
        keys = Keyring(config.bus.keys)
        self._train = config.bus.train
        self._topics = roster(config).topics
        self._chosen = {name for pattern in patterns for name in self._matching(pattern)}
        self._keys = {t.key: keys.key(t.key) for t in self._topics.values() if keys.has(t.key)}
        self._everything = everything
        self._states: dict[str, bytes] = {}
        self._newest: dict[str, tuple[str, int]] = {}

    def open(self, full_name: str, payload: bytes) -> dict[str, Any] | None:
        """None for a message that was not asked for."""
        name = full_name.removeprefix(topics.full_name(self._train, ""))
        if self._chosen and name not in self._chosen:
            return None
        entry: dict[str, Any] = {"time": utc_text(time.time()), "topic": name}
        if (topic := self._topics.get(name)) is None:
            return entry | {"check": "unknown topic", "bytes": len(payload)}
        key = self._keys.get(topic.key)
        try:
            message = unseal(key, full_name, topic.source, payload)
            content = self._content(name, message)
        except Rejected as rejection:
            return entry | {"check": rejection.fault.value, "bytes": len(payload)}
        except (ValueError, RecursionError):
            return entry | {"check": "malformed", "bytes": len(payload)}
        entry |= {"check": "no key" if key is None else "authentic", "seq": message.seq}
        return entry | content if content or self._everything else None

    def _content(self, name: str, message: SafeMessage) -> dict[str, Any]:
        content: dict[str, Any] = {}
        state = bytes(message.state)
        if self._everything or state != self._states.get(name, b"null"):
            content["state"] = msgspec.json.decode(state)
        self._states[name] = state
        start, newest = self._newest.get(name, ("", 0))
        seen = newest if start == message.start and not self._everything else 0
        if events := [raw for number, raw in enumerate(message.events, message.first) if number > seen]:
            content["events"] = [_decoded(msgspec.json.decode(raw)) for raw in events]
            self._newest[name] = message.start, message.first + len(message.events) - 1
        return content

    def _matching(self, pattern: str) -> list[str]:
        glob = pattern.removeprefix(topics.full_name(self._train, "")).lower().strip("/")
        glob = glob.replace("#", "*").replace("+", "*")
        names = [name for name in self._topics if fnmatchcase(name, glob) or glob in name.split("/")]
        if not names:
            known = [*self._topics, *(name.split("/")[0] for name in self._topics)]
            raise InputError(f"{shown(pattern)} matches no topic; {suggest(pattern, known)}")
        return names


def lines(entry: dict[str, Any]) -> Iterator[str]:
    """An entry of `Traffic.open` as text, which may still hold control characters."""
    head = f"{entry['time'][11:23]} {entry['topic']:<20}"
    if "seq" not in entry:
        yield f"{head} {entry['check'].upper()}: {entry['bytes']} bytes"
        return
    head += f" #{entry['seq']}" + ("" if entry["check"] == "authentic" else " (not checked)")
    if "state" in entry:
        yield f"{head} state {_json(entry['state'])}"
    for event in entry.get("events", ()):
        inner = _carrier(event)
        fields = inner.pop("fields", ())
        yield f"{head} event {_json(event)}"
        text = " ".join(f"{name}={value}" for name, value in fields)
        for part in text.replace(" NID_PACKET=", "\nNID_PACKET=").splitlines():
            yield f"    {part}"


def _json(value: object) -> str:
    return msgspec.json.encode(value).decode()


def _carrier(event: Any) -> dict[str, Any]:
    """The part of an event that holds a telegram or a radio message; empty if there is none."""
    inner = event.get("event", event) if isinstance(event, dict) else None
    carries = isinstance(inner, dict) and str(inner.get("type")) in _CODECS
    return inner if carries and isinstance(inner, dict) and isinstance(inner.get("hex"), str) else {}


def _decoded(event: Any) -> Any:
    if not (inner := _carrier(event)):
        return event
    inner.pop("fields", None)
    # A radio message does not name its version, so the newest in which it is well formed is taken.
    for version in sorted(VERSIONS, reverse=True) if _CODECS[inner["type"]] is RADIO else [None]:
        try:
            inner |= _CODECS[inner["type"]].decode(bytes.fromhex(inner["hex"]), Options(version))
        except (CodecError, ValueError) as error:
            inner.setdefault("error", str(error))
        else:
            inner.pop("error", None)
            break
    return event
