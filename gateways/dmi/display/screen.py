"""The default window: works out its packets, and sends those that the DMI does not have yet."""

from math import inf

from evc.language.bits import Record
from evc.ports.display import Display
from evc.ports.driver import Action
from evc.ports.symbols import OrderPlaces, indicators
from gateways.dmi.display import ato, national
from gateways.dmi.display.gauge import limit, supervision, train_speed
from gateways.dmi.display.messages import Messages
from gateways.dmi.display.planning import planning_packets
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.stm_layout import StmLayout
from gateways.dmi.wire import Nid, packet
from gateways.dmi.wire.variables import OUT_OF_RANGE, SCREEN_FUNCTIONS

SPEEDS_S = 0.2
"""The speeds are sent on change and at least this often: they are the EVC's life sign."""
PLANNING_S = 0.2
"""The distances of the planning area are renewed this often."""
TIME_TO_INDICATION_S = 14.0
"""A.3.1 TdispTTI."""
TRACK_AHEAD_FREE = 1
STOP, ONCE, ENDLESS = 0, 1, 255

_SPEEDS = (Nid.ANALOG_SPEED, Nid.DIGITAL_SPEED, Nid.SUPERVISION)
_ON_CHANGE_ONLY = (Nid.SCREEN_CONTROL, Nid.QUESTION_REQUEST, Nid.SPEED_DISPLAY_INHIBITION)
_SILENT = (ato.advice(Display()), national.names(Display()), *national.panel(Display(), {}))
_FUNCTIONS = {
    var.key: int(var.key in ("PRIMARY_DISPLAY_OTHER", "PRIMARY_DISPLAY_PA")) for var in SCREEN_FUNCTIONS
}


class Screen:
    def __init__(self, identifiers: Identifiers, layouts: tuple[StmLayout, ...] = ()) -> None:
        self.messages = Messages(identifiers)
        self._identifiers = identifiers
        self._layouts = {layout.nid_stm: layout for layout in layouts}
        self._orders = OrderPlaces()
        self._sent: dict[int, Record] = {}
        self._last = Display()
        self._speeds_due_s = self._planning_due_s = -inf
        self._clock_s = -1

    def packets(self, display: Display, known: bool, now_s: float, clock_s: int, whole: bool) -> list[Record]:
        """What has changed, or everything. Unless `known`, the speed is sent as unknown.

        The wire has no checksum or receipt, so with each new second all that can be repeated is.
        """
        ticked = whole or clock_s != self._clock_s
        speeds_due = ticked or now_s >= self._speeds_due_s
        if speeds_due:
            self._speeds_due_s = now_s + SPEEDS_S
        states = [
            packet(Nid.SCREEN_CONTROL, BUILD_IMAGE=int(display.indications.cab_open), **_FUNCTIONS),
            packet(Nid.SPEED_DISPLAY_INHIBITION, DMI_Q_INH_ETCS_SPD_DIST_DISPLAY=0),
            *train_speed(display.speeds.speed_kmh if known else None),
            national.supervision(display, known) or supervision(display.speeds, display.indications.mode),
            packet(Nid.LOCAL_TIME, DMI_T_CLOCK=clock_s),
            *self._readings(display),
        ]
        own = [ato.advice(display), national.names(display), *national.panel(display, self._layouts)]
        # A private packet is sent only once it has had something to say.
        states += [each for each in own if each["DMI_NID_PACKET"] in self._sent or each not in _SILENT]
        last = self._last
        if whole:
            self._orders = OrderPlaces()
        if ticked or _symbol_sources(display) != _symbol_sources(last):
            states.append(self._indicators(display))
        if ticked or now_s >= self._planning_due_s or (display.planning is None) != (last.planning is None):
            self._planning_due_s = now_s + PLANNING_S
            states += planning_packets(display, self._identifiers.planning_icons)
        packets = []
        for state in states:
            number = state["DMI_NID_PACKET"]
            repeated = speeds_due if number in _SPEEDS else ticked and number not in _ON_CHANGE_ONLY
            if whole or repeated or self._sent.get(number) != state:
                self._sent[number] = state
                packets.append(state)
        packets += self.messages.packets(display, now_s, clock_s, whole)
        packets += self._sounds(display, whole)
        self._last, self._clock_s = display, clock_s
        return packets

    def _readings(self, display: Display) -> list[Record]:
        position_m, tunnel_m = display.geographical_position_m, display.tunnel_distance_m
        icon = self._identifiers.icons.get("set_speed")
        return [
            packet(
                Nid.SET_SPEED,
                DMI_V_SET_SPEED=limit(None if icon is None else display.indications.set_speed_kmh),
                DMI_NID_EVC_ICON=icon or 0,
            ),
            packet(
                Nid.GEOGRAPHICAL_POSITION,
                DMI_Q_DISPLAY_GEO_POS=int(position_m is not None),
                DMI_D_GEO_POS=_metres(position_m),
            ),
            packet(
                Nid.TUNNEL_DISTANCE,
                DMI_Q_DISPLAY_TUN_STOPPING=int(tunnel_m is not None),
                DMI_D_TUN_STOPPING=_metres(tunnel_m),
            ),
            packet(
                Nid.QUESTION_REQUEST,
                DMI_Q_DISPLAY_QUESTION_BOX=TRACK_AHEAD_FREE
                if Action.TRACK_AHEAD_FREE in display.offered
                else 0,
            ),
        ]

    def _indicators(self, display: Display) -> Record:
        """Every place, with its icon or as cleared."""
        table = self._identifiers
        icons = {
            place: table.icons.get(symbol) for place, symbol in indicators(display, self._orders).items()
        }
        if display.indications.lssma_kmh is not None:
            icons["lssma_speed"] = limit(display.indications.lssma_kmh, 5)
        icons["time_to_indication"] = _countdown(display)
        items = [
            {
                "DMI_NID_EVC_INDICATOR": number,
                "DMI_NID_EVC_ICON": icons.get(place) or 0,
                "DMI_Q_INDICATOR": int(icons.get(place) is not None),
            }
            for place, number in table.indicators.items()
        ]
        return packet(Nid.UPDATE_INDICATOR, indicators=items)

    def _sounds(self, display: Display, whole: bool) -> list[Record]:
        last, orders = self._last, {}
        if not whole and display.info_sounds > last.info_sounds:
            orders["info"] = ONCE
        if not whole and display.overspeed_sounds > last.overspeed_sounds:
            orders["overspeed"] = ONCE
        if whole or display.warning_sound != last.warning_sound:
            orders["warning"] = ENDLESS if display.warning_sound else STOP
        numbers = self._identifiers.sounds
        return [
            packet(Nid.SOUND, DMI_NID_EVC_SOUND=numbers[name], DMI_Q_SOUND=order)
            for name, order in orders.items()
            if name in numbers
        ]


def _symbol_sources(display: Display) -> object:
    return display.indications, display.offered, display.ack, _countdown(display)


def _countdown(display: Display) -> int | None:
    """ERA_ERTMS_015560 8.2.2.5: the square grows in ten steps."""
    seconds = display.speeds.time_to_indication_s
    return None if seconds is None else min(max(10 - int(10 * seconds / TIME_TO_INDICATION_S), 1), 10)


def _metres(metres: float | None) -> int:
    return round(metres) if metres is not None and 0 <= round(metres) < OUT_OF_RANGE else OUT_OF_RANGE
