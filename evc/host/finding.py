"""The result of one check."""

from typing import Literal

from msgspec import Struct


class Finding(Struct, frozen=True):
    verdict: Literal["ok", "warning", "fault"]
    subject: str
    text: str
    remedy: str | None = None
