"""What the driver does (SUBSET-033, 4.7). An action counts only while `Display.offered` holds its offer."""

from enum import StrEnum

from msgspec import Struct

from evc.language.modes import Level
from evc.ports import ato
from evc.ports.stm import Byte, NidStm, NtcValues
from evc.ports.train import TrainData


class Action(StrEnum):
    """What the on-board can offer. The first group is done by `Press`, the second by an entry."""

    START = "start"
    SHUNTING = "shunting"
    EXIT_SHUNTING = "exit_shunting"
    MAINTAIN_SHUNTING = "maintain_shunting"
    SUPERVISED_MANOEUVRE = "supervised_manoeuvre"
    EXIT_MANOEUVRE = "exit_manoeuvre"
    NON_LEADING = "non_leading"
    OVERRIDE = "override"
    TRACK_AHEAD_FREE = "track_ahead_free"
    CONFIRM_INTEGRITY = "confirm_integrity"
    SLIPPERY = "slippery"
    NOT_SLIPPERY = "not_slippery"
    CONTACT_LAST_RBC = "contact_last_rbc"
    USE_SHORT_NUMBER = "use_short_number"
    USE_FRMCS = "use_frmcs"
    USE_FRMCS_AND_GSM_R = "use_frmcs_and_gsm_r"
    USE_GSM_R = "use_gsm_r"
    """With the two before it, the choice of the radio network type."""
    ONE_RADIO = "one_radio"
    INHIBIT_BTM_ALARM = "inhibit_btm_alarm"
    REVOKE_BTM_INHIBITION = "revoke_btm_inhibition"
    SHOW_POSITION = "show_position"
    HIDE_POSITION = "hide_position"
    SHOW_LIMITS = "show_limits"
    HIDE_LIMITS = "hide_limits"
    SHOW_TUNNEL = "show_tunnel"
    HIDE_TUNNEL = "hide_tunnel"
    ATO_ON = "ato_on"
    ATO_STAND_BY = "ato_stand_by"
    ATO_ENGAGE = "ato_engage"
    ATO_DISENGAGE = "ato_disengage"
    ATO_SKIP = "ato_skip"
    ATO_REVOKE_SKIP = "ato_revoke_skip"
    ATO_DATA_VIEW = "ato_data_view"
    SKIP_NTC_DATA = "skip_ntc_data"
    VIEW_NTC_DATA = "view_ntc_data"
    END_DATA_ENTRY = "end_data_entry"

    DRIVER_ID = "driver_id"
    LEVEL = "level"
    TRAIN_DATA = "train_data"
    TRAIN_NUMBER = "train_number"
    RBC_DATA = "rbc_data"
    RADIO_NETWORK = "radio_network"
    SR_DATA = "sr_data"
    SET_VBC = "set_vbc"
    REMOVE_VBC = "remove_vbc"
    LANGUAGE = "language"
    ATO_DATA = "ato_data"
    NTC_DATA = "ntc_data"
    NTC_BUTTON = "ntc_button"


class Press(Struct, frozen=True, tag="press"):
    action: Action


class Acknowledge(Struct, frozen=True, tag="acknowledge"):
    request: int
    """`AckRequest.id`, so that a late or repeated press answers nothing else."""


class OpenEntry(Struct, frozen=True, tag="open_entry"):
    """The driver opens the entry of these data, or with None leaves it without entering any."""

    action: Action | None


class EnterDriverId(Struct, frozen=True, tag="driver_id"):
    driver_id: str


class SelectLevel(Struct, frozen=True, tag="level"):
    level: Level
    ntc: int | None = None


class EnterTrainData(Struct, frozen=True, tag="train_data"):
    """Entered and validated."""

    data: TrainData


class EnterTrainNumber(Struct, frozen=True, tag="train_number"):
    number: str


class EnterRbc(Struct, frozen=True, tag="rbc_data"):
    nid_c: int
    nid_rbc: int
    number: str = ""


class SelectNetwork(Struct, frozen=True, tag="radio_network"):
    network: int


class EnterSrData(Struct, frozen=True, tag="sr_data"):
    speed_kmh: int
    distance_m: int


class SetVbc(Struct, frozen=True, tag="set_vbc"):
    nid_c: int
    nid_vbcmk: int
    days: int


class RemoveVbc(Struct, frozen=True, tag="remove_vbc"):
    nid_c: int
    nid_vbcmk: int


class SelectLanguage(Struct, frozen=True, tag="language"):
    language: str


class EnterNtcData(Struct, frozen=True, tag="ntc_data"):
    """Specific NTC Data, entered and validated."""

    nid_stm: NidStm
    values: NtcValues


class EnterAtoData(Struct, frozen=True, tag="ato_data"):
    """Entered and validated: (identifier, value) for each of `AtoView.asked`."""

    values: ato.Values


class PushNtcButton(Struct, frozen=True, tag="ntc_button"):
    """The push, or the release, of a button of the active STM."""

    nid_stm: NidStm
    number: Byte
    pressed: bool = True


DriverAction = (
    Press
    | Acknowledge
    | OpenEntry
    | EnterDriverId
    | SelectLevel
    | EnterTrainData
    | EnterTrainNumber
    | EnterRbc
    | SelectNetwork
    | EnterSrData
    | SetVbc
    | RemoveVbc
    | SelectLanguage
    | EnterAtoData
    | EnterNtcData
    | PushNtcButton
)
