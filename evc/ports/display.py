"""What the driver is shown (SUBSET-033, 4.7): one whole state in every period.

A part that has not changed is the same object as in the cycle before, so `is` finds changes cheaply.
"""

from enum import StrEnum
from typing import Literal

from msgspec import Struct

from evc.language.modes import Level, Mode
from evc.language.packets import NetworkType
from evc.ports.ato import Advice, Datum
from evc.ports.driver import Action, EnterRbc, EnterSrData, SelectLevel
from evc.ports.entry import EntryRules
from evc.ports.status import Monitoring, SupervisionStatus
from evc.ports.stm import Look, NationalDisplay
from evc.ports.train import TrainData

RegistrationState = Literal["done", "awaited", "failed"]


class Prompt(StrEnum):
    """What a running procedure (5.4, 5.6, 5.17) waits for."""

    DRIVER_ID = "driver_id"
    LEVEL = "level"
    RADIO_DATA = "radio_data"
    TRAIN_DATA = "train_data"
    TRAIN_NUMBER = "train_number"
    MAIN = "main"
    """A choice in the main menu."""
    WAIT = "wait"
    """The radio network or the RBC."""


class AckRequest(Struct, frozen=True):
    id: int
    subject: str
    """A mode (`SR`, `OS`, `TR`, ...), `level`, `brake` or `text`."""
    level: SelectLevel | None = None
    text_id: int | None = None


class Text(Struct, frozen=True):
    id: int
    text: str
    from_track: bool = True
    """False for a system status message."""
    important: bool = False
    q_text: int | None = None
    """The code of a fixed text."""
    stm_test: bool = False
    """It tells of a test that an STM has asked for."""
    look: Look | None = None
    """Of an STM's text."""
    test_of: tuple[int, Literal["running", "passed", "failed"]] | None = None
    """The STM whose test it tells of, and how that stands."""


class Speeds(Struct, frozen=True, gc=False):
    """A value that this mode does not show is None."""

    speed_kmh: float = 0.0
    monitoring: Monitoring | None = None
    status: SupervisionStatus | None = None
    permitted_kmh: float | None = None
    intervention_kmh: float | None = None
    target_kmh: float | None = None
    target_distance_m: float | None = None
    release_kmh: float | None = None
    time_to_indication_s: float | None = None
    indication_distance_m: float | None = None
    """To the first Indication location, in CSM (3.13.10.3.8)."""
    indication_target_m: float | None = None
    """The location of the target to which that Indication belongs."""
    target_changes: int = 0
    """Rises with each change of the most relevant displayed target."""
    above_limit: bool = False
    at_target: bool = False
    """With `above_limit`, the result of `pointer_limits` in the modes that hide the limits."""

    def pointer_limits(self) -> tuple[bool, bool]:
        """Is the train above its limit, and at or above its target speed (ERA_ERTMS_015560 table 8)."""
        limit = self.release_kmh if self.monitoring is Monitoring.RSM else self.permitted_kmh
        return (
            self.above_limit if limit is None else self.speed_kmh > limit,
            self.at_target if self.target_kmh is None else self.speed_kmh >= self.target_kmh,
        )


class Front(StrEnum):
    """The front end position from which a remaining distance counts (3.15.10.2)."""

    MIN = "min"
    ESTIMATED = "est"
    MAX = "max"


class Planning(Struct, frozen=True):
    """3.15.10. Locations are on the axis of `Display.front_m`, so they hold until the track data change."""

    speeds: tuple[tuple[float, float], ...] = ()
    """(location, km/h from there on); the first is the speed at the train."""
    gradients: tuple[tuple[float, int | None], ...] = ()
    """(location, per mille uphill from there on); None ends the profile."""
    orders: tuple[tuple[float, str, Front], ...] = ()
    """(location, a planning symbol of ERA_ERTMS_015560 such as "PL01", the front that reaches it)."""
    end_m: float = 0.0
    """The end or limit of authority, or the first target at zero speed before it."""
    end_kmh: float = 0.0


class Indications(Struct, frozen=True, omit_defaults=True):
    cab_open: bool = False
    mode: Mode = Mode.SB
    level: SelectLevel | None = None
    announced_level: SelectLevel | None = None
    brake: bool = False
    override: bool = False
    slippery: bool = False
    reversing_permitted: bool = False
    radio: bool | None = None
    """True: connection up; False: lost or failed; None: not wanted."""
    level_crossing: bool = False
    conditions: tuple[str, ...] = ()
    """Track condition symbols of ERA_ERTMS_015560, such as "TC01"."""
    lssma_kmh: float | None = None
    set_speed_kmh: int | None = None
    tunnel: str | None = None
    """The next tunnel stopping area: "TC37" announced, "TC36" inside, "DR05" known but toggled off."""
    ato_selector: bool | None = None
    """True: On; False: Stand-by; None: no ATO is fitted."""
    ato: tuple[str, ...] = ()
    """ATO symbols of ERA_ERTMS_015560 8.5, "ATO01" to "ATO20"."""
    manoeuvre_forward: bool | None = None
    """In SM, whether the direction controller has to be forward to follow the authority (4.4.21.1.9)."""
    btm_alarm_inhibited: bool = False


class StoredEntries(Struct, frozen=True, omit_defaults=True):
    """What the data view shows and the entry windows propose."""

    driver_id: str | None = None
    train_number: str | None = None
    train_data: TrainData | None = None
    train_data_valid: bool = False
    levels: tuple[SelectLevel, ...] = (SelectLevel(Level.L1),)
    """Those that the driver may select."""
    rbc: EnterRbc | None = None
    network: int | None = None
    networks: tuple[int, ...] = ()
    sr: EnterSrData | None = None
    vbcs: tuple[tuple[int, int], ...] = ()
    """(NID_C, NID_VBCMK)."""
    system_version: str = ""
    language: str = "en"
    rbc_valid: bool = False
    train_number_valid: bool = True
    vbc_days: tuple[int, ...] = ()
    """For each of `vbcs`, the days that it still lasts, rounded up."""
    rules: EntryRules = EntryRules()
    national_systems: tuple[tuple[int, str], ...] = ()
    """(NID_NTC, name) of all that are fitted."""
    radio_in_use: bool = False
    """A session or a call keeps the radio from looking for networks."""
    registration: RegistrationState = "done"
    """To `network`."""
    network_type: NetworkType | None = None
    """None in an envelope without FRMCS."""


class AtoView(Struct, frozen=True, omit_defaults=True):
    """What the ATO shows beside its symbols, and its specific data."""

    advice: Advice = Advice()
    asked: tuple[Datum, ...] = ()
    """To be entered."""
    viewed: tuple[Datum, ...] = ()
    awaited: bool = False
    """It needs data, and has yet to ask for them or to end the entry."""


class Display(Struct, frozen=True, gc=False):
    speeds: Speeds = Speeds()
    indications: Indications = Indications()
    offered: tuple[Action, ...] = ()
    prompt: Prompt | None = None
    ack: AckRequest | None = None
    """The one request on display; the next follows 1 s after its answer."""
    texts: tuple[Text, ...] = ()
    front_m: float = 0.0
    min_front_m: float = 0.0
    max_front_m: float = 0.0
    planning: Planning | None = None
    entries: StoredEntries = StoredEntries()
    geographical_position_m: float | None = None
    tunnel_distance_m: float | None = None
    info_sounds: int = 0
    """Counts the reasons to play Sinfo, so that a lost state loses no sound."""
    overspeed_sounds: int = 0
    """The same for S1."""
    warning_sound: bool = False
    """S2, played for as long as this holds."""
    ato: AtoView | None = None
    national: NationalDisplay | None = None
    """None where no STM is installed."""
