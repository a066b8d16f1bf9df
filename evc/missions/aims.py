"""The ways from the present mode towards another. None is sure to lead there, and none needs to."""

from collections.abc import Callable
from functools import partial

from evc.language.modes import Level, Mode
from evc.missions import packets
from evc.missions.hands import SM_AUTHORISATION, Hands, Steps
from evc.missions.layout import Data
from evc.missions.orders import Orders
from evc.ports.driver import Action

_UNFITTED = (Mode.UN, Mode.SN)


def _ask(h: Hands, level: str | None) -> Steps:
    """Press Start, in SB or after a trip."""
    yield from h.stop()
    yield from h.prepare(level)
    if h.mode is Mode.PT:
        yield from h.by_radio(6)
    yield from h.press(Action.START)


def _authority(h: Hands, mode: str | None = None) -> Steps:
    """An MA, with an area of this mode."""
    if h.mode in _UNFITTED:
        yield from _border_with_authority(h, mode)
    elif h.mode in (Mode.SB, Mode.PT):
        yield from _ask(h, "2")
        yield from h.by_radio(3, lambda orders: orders.authority(mode))
    elif h.mode is Mode.AD and mode is None:
        yield from h.press(Action.ATO_DISENGAGE)
    else:
        yield from h.by_either(lambda orders: orders.authority(mode), 3)
    if mode is not None and h.mode != mode and not h.stage.status.ack:
        yield from h.run(h.random.choice((20, 60)))
    if h.chance(0.8):
        yield from h.acknowledge()


def _border_with_authority(h: Hands, mode: str | None) -> Steps:
    if h.chance(0.6):
        yield from h.by_balise(lambda orders: orders.border("1") + orders.authority(mode))
    else:
        yield from h.call_rbc()
        yield from h.by_radio(3, lambda orders: orders.border("2") + orders.authority(mode))
    if h.mode in _UNFITTED:
        yield from h.run(60)


def _staff_responsible(h: Hands) -> Steps:
    if h.mode in (Mode.SB, Mode.PT) and h.chance(0.8):
        yield from _ask(h, h.random.choice("12"))
        distance_m = h.random.choice((80, 400, packets.INFINITE))
        listed = h.stage.status.lrbg is not None and h.chance(0.3)
        yield from h.by_radio(
            2,
            (lambda orders: [packets.plain(63, orders.next_groups())]) if listed else None,
            lambda _: [f"Q_SCALE=1 D_SR={distance_m}"],
        )
        yield from h.acknowledge()
        return
    if Action.OVERRIDE not in h.stage.display.offered:
        yield from h.stop()
    yield from h.press(Action.OVERRIDE)
    if h.mode in _UNFITTED:
        yield from h.by_balise(lambda orders: orders.border(h.random.choice("12"), packets.NOW))


def _unfitted(h: Hands, level: str) -> Steps:
    if h.mode is Mode.SB:
        yield from _ask(h, level)
    elif h.mode is Mode.PT:
        yield from h.by_radio(6)
        yield from h.by_radio(24, lambda orders: orders.border(level, orders.ahead(3) + 1))
        yield from h.run(6)
    elif h.mode is not Mode.TR and h.chance(0.2):
        yield from h.stop()
        yield from h.select_level(level)
    else:
        yield from h.by_either(
            lambda orders: orders.border(level, packets.NOW if h.mode is Mode.TR else None)
        )
        yield from h.stop() if h.mode is Mode.TR else h.run(30)
    if h.chance(0.7):
        yield from h.acknowledge()


def _shunting(h: Hands) -> Steps:
    if h.mode is Mode.PS:
        yield from h.open_desk()
    elif h.mode is Mode.TR:
        yield from _unfitted(h, h.random.choice(("0", "NTC")))
    elif h.chance(0.5):
        yield from _authority(h, "SH")
    else:
        yield from h.stop()
        yield from h.prepare(train=False)
        yield from h.by_radio(6) if h.mode is Mode.PT else ()
        yield from h.press(Action.SHUNTING)
        if h.level is Level.L2:
            yield from h.by_radio(28 if h.chance(0.8) else 27)


def _trip(h: Hands) -> Steps:
    if h.mode is Mode.SB:
        yield from h.prepare("2", train=h.chance(0.5))
    if h.mode is Mode.SB or (h.mode is not Mode.SH and h.stage.status.session and h.chance(0.4)):
        yield from h.by_radio(16, fields=lambda _: ["NID_EM=1"])
    elif h.mode is Mode.SH:
        yield from h.by_balise(lambda _: [packets.plain(132, "Q_ASPECT=0")])
    elif h.mode is Mode.SN and h.stage.scenario.onboard.stm and h.chance(0.7):
        yield {"stm": {"nid_stm": packets.NTC, "trip": True}}
        yield from _shunting(h) if h.chance(0.5) else _authority(h)
        yield {"stm": {"nid_stm": packets.NTC, "trip": False}}
    elif h.mode in _UNFITTED:
        level = h.random.choice("12")
        yield from h.by_balise(lambda o: o.border(level, packets.NOW) + o.trip_order() * h.chance(0.4))
    elif h.mode is Mode.SR:
        yield from h.by_balise(lambda _: [packets.plain(137, "Q_SRSTOP=0")])
    elif h.level is Level.L1 and h.chance(0.4):
        yield from h.by_balise(lambda orders: orders.trip_order())
    else:
        yield from h.by_either(lambda orders: orders.authority(length_m=30), 3)
        yield from h.run(90)


def _post_trip(h: Hands) -> Steps:
    yield from h.stop()
    yield from h.acknowledge()


def _stand_by(h: Hands) -> Steps:
    if h.mode in (Mode.SL, Mode.PS):
        if h.mode is Mode.PS:
            yield from h.by_balise(lambda _: [packets.plain(135)])
        yield {"train_input": {"sleeping": False}}
        yield from h.open_desk()
    elif h.mode is Mode.SM and h.chance(0.6):
        yield from h.stop()
        yield from h.press(Action.EXIT_MANOEUVRE)
    elif h.mode in (Mode.SH, Mode.NL) and h.chance(0.6):
        yield from h.stop()
        yield {"train_input": {"non_leading": False}}
        yield from h.press(Action.EXIT_SHUNTING)
    else:
        yield from h.stop() if h.chance(0.7) else ()
        yield {"cab": "closed"}


def _sleeping(h: Hands) -> Steps:
    yield from h.stop()
    yield {"cab": "closed"}
    yield {"train_input": {"sleeping": True}}


def _non_leading(h: Hands) -> Steps:
    yield from h.stop()
    yield from h.prepare(train=False)
    yield {"direction": "forward"}
    yield {"train_input": {"non_leading": True}}
    yield from h.press(Action.NON_LEADING)


def _passive_shunting(h: Hands) -> Steps:
    yield {"train_input": {"passive_shunting": True}}
    yield from h.press(Action.MAINTAIN_SHUNTING)
    yield {"cab": "closed"}


def _reversing(h: Hands) -> Steps:
    yield from h.by_either(lambda orders: orders.reversing())
    yield from h.stop()
    yield {"direction": "backward"}
    yield from h.acknowledge()


def _automatic(h: Hands) -> Steps:
    yield from h.press(Action.ATO_ON)
    if Action.ATO_ENGAGE not in h.stage.display.offered:
        yield from h.by_either(lambda orders: orders.authority(length_m=2500), 3)
        yield from h.acknowledge()
        yield from h.run(10)
    yield from h.press(Action.ATO_ENGAGE)


def _manoeuvre(h: Hands) -> Steps:
    """Couple up, ask, and be authorised in either direction."""
    r = h.random
    yield from h.stop()
    if h.stage.train.inputs.consist is None or h.chance(0.3):
        yield _couple(h, r.choice((0, 0, 0, 30)) if h.mode in (Mode.SB, Mode.SM) else 0)
        yield from h.by_radio(7)
    if h.mode is Mode.SB:
        yield from h.prepare("2", train=False)
    elif h.mode is Mode.PT:
        yield from h.by_radio(6)
    if Action.SUPERVISED_MANOEUVRE not in h.stage.display.offered:
        return
    yield from h.press(Action.SUPERVISED_MANOEUVRE)
    if h.chance(0.1):
        yield from h.by_radio(5)
        return
    fields = [f"Q_SCALE=1 D_REF=0 V_SM={r.choice((3, 6, 12))}"]
    yield from h.by_radio(SM_AUTHORISATION, Orders.authority, lambda _: fields, turn=h.chance(0.5))
    if h.mode is Mode.SM:
        yield from h.run(r.choice((10, 60)))
        if h.chance(0.15):
            yield {"train_input": {"consist": None}} if h.chance(0.6) else _couple(h, r.choice((0, 30)))


def _couple(h: Hands, beyond_a_m: int) -> Data:
    def side(length_m: int) -> Data:
        play_m = h.random.choice((0, 2)) if length_m else 0
        return {"nominal_m": length_m, "min_m": length_m - play_m, "max_m": length_m + play_m}

    consist = {"side_a": side(beyond_a_m), "side_b": side(h.random.choice((20, 60, 150)))}
    return {"train_input": {"consist": consist}}


def _system_failure(h: Hands) -> Steps:
    yield {"fault": {"failure": "a memory test has failed"}}


def _isolation(h: Hands) -> Steps:
    yield {"train_input": {"isolation": True}}


def _no_power(h: Hands) -> Steps:
    inputs = h.stage.train.inputs
    if inputs.isolation and h.chance(0.7):
        yield {"train_input": {"isolation": False}}
    if h.stage.scenario.onboard.cold_movement_detector:
        yield {"train_input": {"cold_movement": bool(h.stage.train.velocity_mps)}}
    yield {"power": "cycle"}


AIMS: dict[str, tuple[float, Callable[[Hands], Steps]]] = {
    "FS": (12, _authority),
    "OS": (4, partial(_authority, mode="OS")),
    "LS": (4, partial(_authority, mode="LS")),
    "AD": (40, _automatic),
    "SR": (4, _staff_responsible),
    "UN": (2, partial(_unfitted, level="0")),
    "SN": (2, partial(_unfitted, level="NTC")),
    "SH": (2, _shunting),
    "TR": (2, _trip),
    "PT": (10, _post_trip),
    "SB": (1.5, _stand_by),
    "SL": (0.6, _sleeping),
    "NL": (0.6, _non_leading),
    "PS": (1.5, _passive_shunting),
    "RV": (1.5, _reversing),
    "NP": (0.4, _no_power),
    "SF": (0.05, _system_failure),
    "IS": (0.1, _isolation),
    "SM": (8, _manoeuvre),
}
"""By the mode aimed at: how often it is, and the way there."""
