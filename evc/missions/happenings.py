"""What happens on the way, whatever the mode."""

from collections.abc import Callable

from evc.language.modes import Mode
from evc.missions import packets
from evc.missions.hands import Hands, Steps
from evc.missions.orders import Orders
from evc.missions.setting import train_data
from evc.ports.driver import Action
from evc.ports.vehicle import Direction

_SIDE_ACTIONS = (
    Action.TRACK_AHEAD_FREE,
    Action.CONFIRM_INTEGRITY,
    Action.SLIPPERY,
    Action.NOT_SLIPPERY,
    Action.CONTACT_LAST_RBC,
    Action.USE_SHORT_NUMBER,
    Action.SHOW_LIMITS,
    Action.OVERRIDE,
    Action.START,
)


def _run_on(h: Hands) -> Steps:
    yield from h.run(h.random.choice((10, 40, 100)) * (-1 if h.mode is Mode.RV else 1))


def _set_back(h: Hands) -> Steps:
    yield from h.run(-h.random.choice((3, 12, 40)))


def _obey(h: Hands) -> Steps:
    """A train that heeds its brakes, where it is likely to arrive.

    `hold` would not do: it takes the slope from the groups, and those are not all laid yet.
    """
    status, train = h.stage.status, h.stage.train
    to_m = round(train.position_m + h.way * 30)
    free = not status.brake_reasons and train.inputs.direction is Direction.FORWARD
    if free and status.eoa_m is not None and (status.permitted_kmh or 0) > 25:
        yield {"drive": {"to_m": to_m}}


def _wait(h: Hands) -> Steps:
    yield {"wait_s": h.random.choice((0.2, 1, 6))}


def _settle(h: Hands) -> Steps:
    yield from h.stop()
    yield from h.acknowledge()


def _orders(h: Hands) -> Steps:
    yield from h.by_radio(24, Orders.assorted)


def _new_authority(h: Hands) -> Steps:
    """Longer or shorter, also as a request to shorten and with a shifted reference."""
    message, mode = h.random.choice((3, 3, 9, 33)), h.random.choice((None, None, None, "OS", "LS", "SH"))
    if message == 33 and _is_old(h):
        mode = None
    bare = message == 9 or h.chance(0.3)
    shift = (lambda _: [f"Q_SCALE=1 D_REF={h.random.randint(-9, 9)}"]) if message == 33 else None
    yield from h.by_radio(message, lambda orders: orders.authority(mode, bare=bare), shift)


def _other_message(h: Hands) -> Steps:
    nid_em, shift = h.random.randint(1, 2), "" if _is_old(h) else "D_REF=0 "
    fields: dict[int, Callable[[Orders], list[str]]] = {
        15: lambda o: [f"NID_EM={nid_em} Q_SCALE=1 {shift}Q_DIR=1 D_EMERGENCYSTOP={o.ahead(600)}"],
        18: lambda _: [f"NID_EM={nid_em}"],
        34: lambda o: [f"Q_SCALE=1 {shift}Q_DIR=1 D_TAFDISPLAY={o.ahead(50)} L_TAFDISPLAY=100"],
        45: lambda _: [f"Q_ORIENTATION={nid_em - 1}"],
    }
    message = h.random.choice((15, 15, 15, 18, 18, 18, 34, 45, 6, 24, 40, 41, 43))
    yield from h.by_radio(message, fields=fields.get(message))


def _handover(h: Hands) -> Steps:
    """With a border of level close to it, at times."""
    nid_rbc, with_border = h.random.randint(1, 3), h.chance(0.3)
    yield from h.by_radio(
        24, lambda o: [packets.handover(o.ahead(120), nid_rbc), *(o.border() if with_border else [])]
    )
    if h.stage.status.session:
        yield {"wait_s": 0.4}
        yield from _new_authority(h)


def _radio_trouble(h: Hands) -> Steps:
    trackside = h.stage.trackside
    if trackside.state != "answering":
        yield {"rbc": "answering"}
    elif trackside.connected:
        cut = {"cut": h.random.choice(trackside.connected).nid}
        yield {"rbc": h.random.choice(("silent", "unreachable", cut, cut))}


def _driver_acts(h: Hands) -> Steps:
    entries: dict[Action, object] = dict.fromkeys(_SIDE_ACTIONS)
    entries[Action.SR_DATA] = {"sr": {"speed_kmh": h.random.choice((15, 50)), "distance_m": 150}}
    entries[Action.RBC_DATA] = {"rbc_data": {"nid_c": 1, "nid_rbc": h.random.randint(1, 2), "number": "1"}}
    entries[Action.TRAIN_DATA] = {"train_data": train_data(h.random)}
    entries[Action.TRAIN_NUMBER] = {"train_number": "42"}
    offered = [action for action in h.stage.display.offered if action in entries or action is Action.LEVEL]
    if offered:
        action = h.random.choice(offered)
        yield from h.select_level() if action is Action.LEVEL else h.press(action, entries[action])


def _vehicle_changes(h: Hands) -> Steps:
    r, bit = h.random, h.chance(0.5)
    changes = [{"integrity": bit}, {"passive_shunting": bit}, {"non_leading": bit}, {"sleeping": False}]
    inputs = [{"train_input": each} for each in (*changes, {"train_data": train_data(r)})]
    desks = [{"cab": r.choice("AB")}, {"direction": r.choice(("neutral", "backward"))}]
    yield r.choice([*inputs, *inputs, *desks])


def _equipment_trouble(h: Hands) -> Steps:
    r = h.random
    fault = r.choice(("vehicle", "btm", "dmi", "rtm", "jru", "btm_alarm", "odometry_error_percent"))
    if fault == "odometry_error_percent":
        yield {"fault": {fault: r.choice((0, 5, 5, 100))}}
        return
    yield {"fault": {fault: True if fault == "btm_alarm" else "down"}}
    yield from _wait(h)
    yield {"fault": {fault: False if fault == "btm_alarm" else "up"}}


def _national_system_acts(h: Hands) -> Steps:
    onboard = h.stage.scenario.onboard
    if onboard.stm:
        acts = ({"trip": True}, {"trip": False}, {"trip": False}, {"power": "cycle"})
        yield {"stm": {"nid_stm": packets.NTC, **h.random.choice(acts)}}
    elif onboard.ato:
        yield {"ato": h.random.choice(("lever", "restart"))}


def _is_old(h: Hands) -> bool:
    return h.stage.scenario.line.version.x == 1


HAPPENINGS: tuple[tuple[float, Callable[[Hands], Steps]], ...] = (
    (6, _run_on),
    (0.7, _set_back),
    (1.5, _obey),
    (2, _wait),
    (1, _settle),
    (3, Hands.acknowledge),
    (8, _orders),
    (4, _new_authority),
    (4, _other_message),
    (3, Hands.by_infill_unit),
    (2, _handover),
    (2, _radio_trouble),
    (3, _driver_acts),
    (1.5, _vehicle_changes),
    (0.5, _equipment_trouble),
    (1, _national_system_acts),
)
"""Each with how often it is."""
