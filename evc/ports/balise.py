"""What the balise transmission module (BTM) reports, and what of it survives No Power.

Each event carries the odometer reading at detection.
"""

from msgspec import Struct

from evc.language.packets import DEFAULT_NATIONAL_VALUES, NationalValues
from evc.ports.conforming import check_hex
from evc.ports.odometry import Reading


class Balise(Struct, frozen=True, tag="balise"):
    at: Reading
    hex: str | None
    """The 210 or 830 user bits, zero-filled to a byte; None for a balise with no valid telegram."""

    def __post_init__(self) -> None:
        if self.hex is not None:
            check_hex(self, self.hex)


class LoopTelegram(Struct, frozen=True, tag="loop"):
    """The user bits of a Euroloop message (3.9.2)."""

    at: Reading
    hex: str

    def __post_init__(self) -> None:
        check_hex(self, self.hex)


class BtmAlarm(Struct, frozen=True, tag="alarm"):
    """The integrity check of the balise channel starts or stops failing (3.15.7)."""

    at: Reading
    active: bool


BtmEvent = Balise | LoopTelegram | BtmAlarm


class StoredCover(Struct, frozen=True):
    """A virtual balise cover (3.15.9.5)."""

    nid_c: int
    nid_vbcmk: int
    remaining_s: float


class StoredLoop(Struct, frozen=True):
    """An end of loop marker. Distances count from the stored position's group, on the odometer's axis."""

    nid_c: int
    nid_loop: int
    nominal: int
    start_m: float
    end_m: float


class StoredTrack(Struct, frozen=True):
    national: NationalValues = DEFAULT_NATIONAL_VALUES
    countries: tuple[tuple[int, ...], tuple[int, ...], tuple[int, ...]] = ((), (), ())
    """Where the basic values, those for braking curves and those of version 2 apply."""
    covers: tuple[StoredCover, ...] = ()
    loop: StoredLoop | None = None

    def aged(self, seconds: float) -> "StoredTrack":
        """What is left after that long without power: the covers' validity runs on (3.15.9.5 b)."""
        covers = tuple(
            StoredCover(cover.nid_c, cover.nid_vbcmk, cover.remaining_s - max(seconds, 0.0))
            for cover in self.covers
            if cover.remaining_s > seconds
        )
        return StoredTrack(self.national, self.countries, covers, self.loop)
