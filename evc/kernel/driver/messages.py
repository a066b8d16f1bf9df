"""System status messages (ERA_ERTMS_015560 15, table 68 as replaced by [153 5.4.1.33])."""

from enum import StrEnum
from math import inf

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.driver.acknowledgements import TEXT, Acknowledgements
from evc.kernel.tables import display_modes, functions
from evc.language.modes import Mode
from evc.language.packets import NetworkType
from evc.ports.display import Text

SHOWN_S = 30.0
FIRST_ID = 1 << 30
"""`Text.id` of the first message; trackside texts stay below it."""


@saving.value("system message")
class SystemMessage(StrEnum):
    BALISE_READ_ERROR = "Balise read error"
    TRACKSIDE_MALFUNCTION = "Trackside malfunction"
    COMMUNICATION_ERROR = "Communication error"
    ENTERING_FS = "Entering FS"
    ENTERING_OS = "Entering OS"
    ENTERING_SM = "Entering SM"
    RUNAWAY_MOVEMENT = "Runaway movement"
    SH_REFUSED = "SH refused"
    SH_REQUEST_FAILED = "SH request failed"
    SM_REFUSED = "SM refused"
    SM_REQUEST_FAILED = "SM request failed"
    CONSIST_LENGTH_LOST = "Safe consist length no longer available"
    TRACKSIDE_NOT_COMPATIBLE = "Trackside not compatible"
    TRAIN_DATA_CHANGED = "Train data changed"
    TRAIN_REJECTED = "Train is rejected"
    PASSED_EOA = "Unauthorized passing of EOA / LOA"
    NO_MA_AT_LEVEL_TRANSITION = "No MA received at level transition"
    SR_DISTANCE_EXCEEDED = "SR distance exceeded"
    SH_STOP_ORDER = "SH stop order"
    SR_STOP_ORDER = "SR stop order"
    EMERGENCY_STOP = "Emergency stop"
    RV_DISTANCE_EXCEEDED = "RV distance exceeded"
    PT_DISTANCE_EXCEEDED = "PT distance exceeded"
    NO_TRACK_DESCRIPTION = "No track description"
    UNSUITABLE_LOADING_GAUGE = "Route unsuitable - loading gauge"
    UNSUITABLE_TRACTION_SYSTEM = "Route unsuitable - traction system"
    UNSUITABLE_AXLE_LOAD = "Route unsuitable - axle load category"
    REGISTRATION_FAILED = "Radio network registration failed"
    GSM_R_REGISTRATION_FAILED = "GSM-R network registration failed"
    FRMCS_REGISTRATION_FAILED = "FRMCS network registration failed"
    NL_NO_LONGER_PERMITTED = "NL no longer permitted"
    ODOMETER_IMPAIRED = "Odometer impaired"
    NTC_BRAKE_DEMAND = "{ntc} brake demand"
    NTC_NOT_AVAILABLE = "{ntc} is not available"
    NTC_NEEDS_DATA = "{ntc} needs data"
    NTC_FAILED = "{ntc} failed"
    ATO_NEEDS_DATA = "ATO needs data"
    RECORDER_FAILED = "Juridical recording failed"
    """Not of table 68: the recorder is silent or has failed, or records are being lost."""
    EQUIPMENT_LINK_LOST = "On-board link lost"
    """Not of table 68: the reason for a brake applied because a vital link fell silent."""


M = SystemMessage

TRIP_REASONS: dict[int, SystemMessage] = {
    **dict.fromkeys((11, 12, 16, 18, 43), M.PASSED_EOA),
    **dict.fromkeys((17, 66), M.BALISE_READ_ERROR),
    **dict.fromkeys((39, 67), M.NO_MA_AT_LEVEL_TRANSITION),
    **dict.fromkeys((49, 52), M.SH_STOP_ORDER),
    **dict.fromkeys((36, 54), M.SR_STOP_ORDER),
    20: M.EMERGENCY_STOP,
    35: M.SH_REFUSED,
    38: M.NTC_BRAKE_DEMAND,
    41: M.COMMUNICATION_ERROR,
    42: M.SR_DISTANCE_EXCEEDED,
    65: M.TRACKSIDE_NOT_COMPATIBLE,
    69: M.NO_TRACK_DESCRIPTION,
}
"""By the number of the condition in 4.6.3."""

NOT_REGISTERED: dict[NetworkType | None, SystemMessage] = {
    None: M.REGISTRATION_FAILED,
    NetworkType.GSM_R: M.GSM_R_REGISTRATION_FAILED,
    NetworkType.FRMCS: M.FRMCS_REGISTRATION_FAILED,
}
"""By radio system. A reduced envelope knows only one, and does not name it."""

_SHOWN_IN: dict[SystemMessage, frozenset[Mode]] = {
    M.ENTERING_FS: display_modes.ENTERING_FS,
    M.ENTERING_OS: display_modes.ENTERING_OS,
    M.ENTERING_SM: display_modes.ENTERING_SM,
    M.SM_REFUSED: display_modes.ANSWER_TO_REQUEST,
    M.SM_REQUEST_FAILED: display_modes.ANSWER_TO_REQUEST,
    M.TRAIN_REJECTED: display_modes.TRAIN_REJECTED,
    M.TRACKSIDE_MALFUNCTION: display_modes.TRACKSIDE_MALFUNCTION,
    **dict.fromkeys(NOT_REGISTERED.values(), display_modes.REGISTRATION_FAILED),
    M.ODOMETER_IMPAIRED: display_modes.ODOMETER_IMPAIRED,
    M.NL_NO_LONGER_PERMITTED: display_modes.NL_NO_LONGER_PERMITTED,
    M.TRAIN_DATA_CHANGED: display_modes.TRAIN_DATA_CHANGED,
    M.SH_REFUSED: display_modes.ANSWER_TO_REQUEST,
    M.SH_REQUEST_FAILED: display_modes.ANSWER_TO_REQUEST,
    M.UNSUITABLE_LOADING_GAUGE: display_modes.ROUTE_UNSUITABLE,
    M.UNSUITABLE_TRACTION_SYSTEM: display_modes.ROUTE_UNSUITABLE,
    M.UNSUITABLE_AXLE_LOAD: display_modes.ROUTE_UNSUITABLE,
}
"""The rows of 4.7.2; a message that is not listed shows in every mode that has a display."""

_TIMED = frozenset({M.TRACKSIDE_MALFUNCTION, M.TRACKSIDE_NOT_COMPATIBLE})
_ACKNOWLEDGED = frozenset({M.NTC_FAILED, M.NL_NO_LONGER_PERMITTED})
_UNTIL_SELECTION = (
    M.SH_REFUSED,
    M.SH_REQUEST_FAILED,
    M.SM_REFUSED,
    M.SM_REQUEST_FAILED,
    M.TRAIN_REJECTED,
    *NOT_REGISTERED.values(),
)

_Key = tuple[SystemMessage, int | None]


@saving.value("standing message")
class _Standing(Struct):
    """One instance, shown until all its end conditions hold (ERA_ERTMS_015560 15.1.1.7)."""

    text: Text
    since_s: float
    held: bool = False
    trip: bool = False
    until_s: float = -inf
    awaits_movement: bool = False


@saving.part("system messages", saves="texts started standing _shown _next_id _now_s _due_s _mode")
class SystemMessages:
    """Parts say when a cause starts and ends; the 30 s rules and the modes of table 68 are applied here."""

    def __init__(self, acknowledgements: Acknowledgements) -> None:
        self.texts: tuple[Text, ...] = ()
        """Those on display, oldest first."""
        self.started: tuple[SystemMessage, ...] = ()
        """Those that appeared in the latest `update`."""
        self.standing: tuple[SystemMessage, ...] = ()
        self._acknowledgements = acknowledgements
        self._shown: dict[_Key, _Standing] = {}
        self._next_id = FIRST_ID
        self._now_s = 0.0
        self._due_s = inf
        self._mode = Mode.SB

    def start(self, message: SystemMessage, ntc: int | None = None) -> None:
        """Show a message until `end`.

        These need no `end`: Trackside malfunction and Trackside not compatible last 30 s, "NTC failed" and
        "NL no longer permitted" until acknowledged, and a request's refusals until `main_button_selected`.
        """
        standing = self._instance(message, ntc)
        if message in _TIMED:
            standing.until_s = self._now_s + SHOWN_S
        else:
            standing.held = True
        if message in _ACKNOWLEDGED:
            self._acknowledgements.request(TEXT, (message, ntc), text_id=standing.text.id, rank=5)

    def end(self, message: SystemMessage, ntc: int | None = None) -> None:
        """The cause is gone: for a brake reason, the brake is released."""
        standing = self._shown.get((message, ntc))
        if standing is None or not standing.held:
            return
        standing.held = False
        if message is M.BALISE_READ_ERROR:
            standing.until_s = self._now_s + SHOWN_S
        elif message in (M.COMMUNICATION_ERROR, M.CONSIST_LENGTH_LOST):
            standing.until_s = standing.since_s + SHOWN_S
        self._due_s = -inf

    def hold(self, message: SystemMessage, active: bool, ntc: int | None = None) -> None:
        """`start` or `end`, for a cause that is a state."""
        standing = self._shown.get((message, ntc))
        if not active:
            self.end(message, ntc)
        elif standing is None or not standing.held:
            self.start(message, ntc)

    def trip(self, condition: int, ntc: int | None = None) -> None:
        """4.4.13.1.3: the reason for a trip, by its number in 4.6.3, shown through TR and PT."""
        message = TRIP_REASONS.get(condition)
        if message is not None:
            self._instance(message, ntc if message is M.NTC_BRAKE_DEMAND else None).trip = True

    def train_data_changed(self) -> None:
        """5.17.2.2 A1: shown until 30 s after the train has moved."""
        self._instance(M.TRAIN_DATA_CHANGED, None).awaits_movement = True

    def main_button_selected(self) -> None:
        for message in _UNTIL_SELECTION:
            self.end(message)

    def update(self, now_s: float, mode: Mode, moving: bool) -> tuple[Text, ...]:
        """End the cycle (ERA_ERTMS_015560 15.1.1.2), before `Acknowledgements.present`."""
        self._now_s = now_s
        if now_s < self._due_s and mode is self._mode:
            return self.texts
        self._mode = mode
        self._due_s = inf
        for key, standing in list(self._shown.items()):
            if not self._lasts(key, standing, moving):
                del self._shown[key]
                self._acknowledgements.revoke(key)
            elif standing.awaits_movement or key[0] in _ACKNOWLEDGED:
                self._due_s = -inf
            elif standing.until_s > now_s:
                self._due_s = min(self._due_s, standing.until_s)
        self.started = tuple(key[0] for key, shown in self._shown.items() if shown.text not in self.texts)
        if self.started:
            self._due_s = -inf
        texts = tuple(standing.text for standing in self._shown.values())
        if texts != self.texts:
            self.texts = texts
            self.standing = tuple(message for message, _ in self._shown)
        return self.texts

    def _lasts(self, key: _Key, standing: _Standing, moving: bool) -> bool:
        if standing.awaits_movement and moving:
            standing.awaits_movement, standing.until_s = False, self._now_s + SHOWN_S
        standing.trip = standing.trip and self._mode in functions.TRIPPED
        if standing.trip:
            return True
        if self._mode not in _SHOWN_IN.get(
            key[0], display_modes.WITH_DISPLAY
        ) or self._acknowledgements.answered(key):
            return False
        return standing.held or standing.awaits_movement or self._now_s < standing.until_s

    def _instance(self, message: SystemMessage, ntc: int | None) -> _Standing:
        standing = self._shown.get((message, ntc))
        if standing is None:
            words = message.format(ntc="NTC" if ntc is None else f"NTC {ntc}")
            text = Text(self._next_id, words, from_track=False, important=True)
            standing = self._shown[message, ntc] = _Standing(text, self._now_s)
            self._next_id += 1
        self._due_s = -inf
        return standing
