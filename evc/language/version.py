"""System versions (3.17, 7.5.1.79)."""

import re
from typing import NamedTuple

from evc.errors import InputError


class Version(NamedTuple):
    """X.Y. Versions compare in order."""

    x: int
    y: int

    @classmethod
    def parse(cls, text: str) -> "Version":
        match = re.fullmatch(r"([0-7])\.(1[0-5]|[0-9])", text.strip())
        if match is None:
            raise InputError(f"{text[:20]!r} is not a system version, such as 2.1")
        return cls(int(match[1]), int(match[2]))

    @classmethod
    def from_code(cls, m_version: int) -> "Version":
        return cls(m_version >> 4, m_version & 15)

    @property
    def code(self) -> int:
        """M_VERSION."""
        return self.x << 4 | self.y

    def __str__(self) -> str:
        return f"{self.x}.{self.y}"


V1_0, V1_1 = Version(1, 0), Version(1, 1)
V2_0, V2_1, V2_2, V2_3 = Version(2, 0), Version(2, 1), Version(2, 2), Version(2, 3)
V3_0 = Version(3, 0)
VERSIONS = (V1_0, V1_1, V2_0, V2_1, V2_2, V2_3, V3_0)
"""The versions that an envelope may hold."""


def supported_versions(envelope: Version) -> tuple[Version, ...]:
    """6.4.2.2: every version from 1.0 to the top of the envelope."""
    return tuple(version for version in VERSIONS if version <= envelope)


def layout_version(trackside: Version, envelope: Version = V3_0) -> Version:
    """The version whose layouts serve between a trackside and an on-board: the highest that both know."""
    return max((version for version in supported_versions(envelope) if version <= trackside), default=V1_0)
