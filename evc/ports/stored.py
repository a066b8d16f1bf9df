"""What survives No Power (4.10, 4.11). `msgspec.json` writes and reads it."""

from typing import Literal

from msgspec import Struct

from evc.language.packets import ConditionalLevelOrder, LevelChoice, LevelTransitionOrder, NetworkType
from evc.ports.balise import StoredTrack
from evc.ports.driver import SelectLevel
from evc.ports.odometry import StoredPosition
from evc.ports.radio import RbcContact

Validity = Literal["valid", "invalid", "unknown"]


class DataStatus(Struct, frozen=True):
    """The status of the data that a Start of Mission needs (5.4.2.1, 5.4.2.2)."""

    driver_id: Validity = "unknown"
    level: Validity = "unknown"
    rbc_contact: Validity = "unknown"
    train_data: Validity = "unknown"
    train_number: Validity = "unknown"
    position: Validity = "unknown"


class StoredLevels(Struct, frozen=True, omit_defaults=True):
    level: SelectLevel | None = None
    table: tuple[LevelChoice, ...] = ()
    """The applicable table of priority of trackside supported levels."""
    order: LevelTransitionOrder | ConditionalLevelOrder | None = None
    """Received while shunting, and not yet evaluated (4.11.1.4)."""


class StoredData(Struct, frozen=True):
    """The default is an on-board with nothing stored."""

    format: Literal[1] = 1
    position: StoredPosition | None = None
    track: StoredTrack | None = None
    """National Values, virtual balise covers and the end of loop marker."""
    levels: StoredLevels = StoredLevels()
    rbc: RbcContact | None = None
    network: int | None = None
    system_version: int | None = None
    """The operated X."""
    language: str = "en"
    ls_marker: bool = False
    ato_selector: bool = False
    silence_brake: bool = False
    """The brake was applied for a silent link, and not yet released."""
    network_type: NetworkType | None = None
    """Only envelope 3.0 sets it; the others keep it as it is."""
