"""Shunting and Passive Shunting (4.4.8, 4.4.20, 5.6). The order by a mode profile is in `mode_profile`."""

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.events import Event
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.language.packets import DangerForShunting, GroupId, ShuntingGroups
from evc.ports.driver import Action, DriverAction

_BY_PROFILE = (50, 51, 61)
_BY_RBC = 6


@saving.part("shunting", saves="_speed_mps _groups _granted_groups")
class Shunting(Procedure):
    ACCEPTS = (
        Information.MA,
        Information.SHORTEN_REQUEST,
        Information.SH_AUTHORISED,
        Information.SH_REFUSED,
        Information.DANGER_FOR_SH,
        Information.STOP_SHUNTING,
    )
    TAKES = (Action.SHUNTING, Action.MAINTAIN_SHUNTING)

    def __init__(
        self, *, state: OperatingState, track: Track, messages: SystemMessages, radio: Radio
    ) -> None:
        self._state = state
        self._track = track
        self._messages = messages
        self._radio = radio
        self._speed_mps: float | None = None
        """That of the mode profile, which stays in force after the profile is deleted (3.11.7.1.1)."""
        self._groups: tuple[GroupId, ...] | None = None
        self._granted_groups: tuple[GroupId, ...] | None = None

    @property
    def speed_mps(self) -> float:
        """The ceiling speed: the mode profile's, or else the national value (4.4.8.1.1 a)."""
        return self._track.national.v_nvshunt_mps if self._speed_mps is None else self._speed_mps

    def take(self, action: Action, entry: DriverAction) -> None:
        if action is Action.MAINTAIN_SHUNTING:
            self._state.maintain_shunting = True  # 4.4.20.1.5
        elif self._state.level is Level.L2:
            self._radio.request_shunting()  # 4.4.8.1.7, 5.6.2.2 D020, 5.6.2.2 A045

    def accept(self, item: InformationItem, origin: Origin) -> None:
        lists = (each.groups for each in item.companions if isinstance(each, ShuntingGroups))
        groups = next(map(origin.completed, lists), None)
        if item.kind is Information.SH_AUTHORISED:
            self._granted_groups = groups
            self._state.events.add(Event.SHUNTING_GRANTED)  # 5.6.2.2 S050
        elif item.kind is Information.SH_REFUSED:
            self._messages.start(SystemMessage.SH_REFUSED)  # 5.6.2.2 A220
        elif item.kind is Information.STOP_SHUNTING:
            self._state.stop_shunting = True
        elif not isinstance(item.content, DangerForShunting):
            if not self._track.areas.protects_shunting(origin.reference):  # 3.12.4.3.1 c
                self._groups = groups  # 4.4.8.1.8, 5.7.1.3
        elif item.content.stop:
            self._state.events.add(Event.STOP_IF_IN_SH)  # 4.4.8.1.1 c

    def group_passed(self, group: GroupId) -> None:
        if self._state.mode is Mode.SH and self._groups is not None and group not in self._groups:
            self._state.events.add(Event.UNLISTED_GROUP)  # 4.4.8.1.1 b

    def authority_cut(self) -> None:
        """The list of groups goes with the authority that brought it (3.12.4.4, A.3.4.1.3 [9])."""
        if self._state.mode is not Mode.SH:
            self._groups = None

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._state.maintain_shunting = False  # 4.4.20.1.7
        if self._state.mode is not Mode.SH or left is Mode.PS:
            return
        if condition in _BY_PROFILE:
            areas = self._track.areas.stored
            self._speed_mps = next((area.speed_mps for area in areas if area.mode is Mode.SH), None)
        else:  # 5.6.2.2 A050
            self._speed_mps, self._groups = None, self._granted_groups if condition == _BY_RBC else None

    def delete_stored(self, deletions: Deletions) -> None:
        if Item.SH_GROUPS in deletions.deleted:
            self._groups = None
        if Item.STOP_SHUNTING in deletions.deleted:
            self._state.stop_shunting = False
