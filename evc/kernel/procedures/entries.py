"""The driver ID, the train running number and the other data that the driver enters (3.18.4)."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.packets import RunningNumberOrder
from evc.ports.driver import (
    Action,
    DriverAction,
    EnterDriverId,
    EnterTrainNumber,
    RemoveVbc,
    SelectLanguage,
    SetVbc,
)
from evc.ports.entry import out_of_range
from evc.ports.stored import StoredData

_DAY_S = 86_400.0


@saving.part("entries", saves="driver_id driver_id_valid train_number slippery language _external_number")
class Entries(Procedure):
    RUNS_IN = IN_SERVICE
    ACCEPTS = (Information.TRAIN_NUMBER,)
    TAKES = (
        Action.DRIVER_ID,
        Action.TRAIN_NUMBER,
        Action.SLIPPERY,
        Action.NOT_SLIPPERY,
        Action.SET_VBC,
        Action.REMOVE_VBC,
        Action.LANGUAGE,
    )

    def __init__(
        self, *, state: OperatingState, track: Track, log: EventLog, radio: Radio, language: str
    ) -> None:
        self._state = state
        self._track = track
        self._log = log
        self.driver_id: str | None = None
        self.driver_id_valid = False
        self.train_number: str | None = None
        """Valid, or to be revalidated."""
        self.slippery = False
        """The driver has selected a slippery rail (3.18.4.6.3, 3.18.4.6.4)."""
        self.language = language
        self._radio = radio
        self._external_number: str | None = None

    def take(self, action: Action, entry: DriverAction) -> None:
        if isinstance(entry, EnterDriverId):
            self.driver_id, self.driver_id_valid = entry.driver_id, True  # 3.18.4.1.1
        elif isinstance(entry, EnterTrainNumber):
            self._set_number(entry.number)
        elif isinstance(entry, SetVbc):
            self._track.covers.set(entry.nid_c, entry.nid_vbcmk, entry.days * _DAY_S, self._state.now_s)
        elif isinstance(entry, RemoveVbc):
            self._track.covers.remove(entry.nid_c, entry.nid_vbcmk)
        elif isinstance(entry, SelectLanguage):
            self.language = entry.language
        else:
            self.slippery = action is Action.SLIPPERY  # 3.18.4.6.2

    def accept(self, item: InformationItem, origin: Origin) -> None:
        assert isinstance(item.content, RunningNumberOrder)
        if item.content.digits:
            self._set_number(item.content.digits, from_rbc=True)
        else:
            self._log.rejected(f"Train running number from {origin}", "it is unknown", "3.18.4.5.1")

    def step(self) -> None:
        if self.slippery and not self._track.national.q_nvdriver_adhes:
            self.slippery = False  # 3.18.4.6.2.1
        number = self._state.vehicle.train_running_number
        if number != self._external_number and self._state.desk_open:
            self._external_number = number
            if number is None:
                return
            if (reason := out_of_range(EnterTrainNumber(number))) is None:
                self._set_number(number)
            else:
                self._log.rejected("Train running number from the vehicle", reason, "7.5.1.92")

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.DRIVER_ADHESION in deletions.deleted:
            self.slippery = False
        if Item.DRIVER_ID in deletions.deleted:
            self.driver_id = None
        if Item.TRAIN_NUMBER in deletions.deleted:
            self.train_number = None
        if deletions.invalidates(Item.DRIVER_ID):
            self.driver_id_valid = False
        if deletions.invalidates(Item.TRAIN_NUMBER):
            self._state.train_number = self._external_number = None
        if Item.LANGUAGE in deletions.deleted:
            self.language = StoredData().language

    def _set_number(self, number: str, from_rbc: bool = False) -> None:
        """Store it as valid, and tell the RBC unless it came from there (3.18.4.5.1, 3.18.4.5.3)."""
        self.train_number = self._state.train_number = number
        if not from_rbc:
            self._radio.report_train_number()
