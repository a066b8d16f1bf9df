"""Which symbols of ERA_ERTMS_015560 chapter 13 a `Display` stands for, for the DMI and for the recorder."""

from evc.language.modes import Level, Mode
from evc.ports.display import AckRequest, Display
from evc.ports.driver import Action

MODE_SYMBOLS = {
    Mode.SH: "MO01",
    Mode.TR: "MO04",
    Mode.PT: "MO06",
    Mode.OS: "MO07",
    Mode.SR: "MO09",
    Mode.FS: "MO11",
    Mode.NL: "MO12",
    Mode.SB: "MO13",
    Mode.RV: "MO14",
    Mode.UN: "MO16",
    Mode.SF: "MO18",
    Mode.SN: "MO19",
    Mode.LS: "MO21",
    Mode.AD: "MO23",
    Mode.SM: "MO24",
}
_ACKNOWLEDGED = {
    "SH": "MO02",
    "TR": "MO05",
    "OS": "MO08",
    "SR": "MO10",
    "RV": "MO15",
    "UN": "MO17",
    "SN": "MO20",
    "LS": "MO22",
    "brake": "ST01",
}
_LEVELS = {Level.L0: "LE01", Level.NTC: "LE02", Level.L1: "LE03", Level.L2: "LE04"}
_ANNOUNCED = {Level.L0: "LE06", Level.NTC: "LE08", Level.L1: "LE10", Level.L2: "LE12"}
_DIRECTIONS = {True: "SM01", False: "SM02", None: None}
_LAST_ATO_SYMBOL = (
    ("ato_status", 5),
    ("ato_stop", 8),
    ("ato_hold", 9),
    ("ato_doors", 16),
    ("ato_skip", 19),
    ("ato_coasting", 20),
)


def acknowledgement_symbol(request: AckRequest) -> str | None:
    """The symbol in the flashing frame; a text has none."""
    if request.subject == "level":
        return "LE09" if request.level is not None and request.level.level is Level.NTC else "LE07"
    return _ACKNOWLEDGED.get(request.subject)


class OrderPlaces:
    """B3, B4 and B5 (ERA_ERTMS_015560 8.2.3.5.3, 8.2.3.8.3): a symbol keeps its place, and a fourth waits."""

    def __init__(self) -> None:
        self._places: list[str | None] = [None] * 3
        self._waiting: list[str] = []

    def fill(self, wanted: tuple[str, ...]) -> list[str | None]:
        waiting = sorted(wanted, key=lambda symbol: (*self._waiting, symbol).index(symbol))
        kept = [
            waiting.pop(waiting.index(symbol)) if symbol and symbol in waiting else None
            for symbol in self._places
        ]
        self._places = [symbol or (waiting.pop(0) if waiting else None) for symbol in kept]
        self._waiting = waiting
        return self._places


def indicators(display: Display, orders: OrderPlaces | None = None) -> dict[str, str]:
    """The symbol at each place that shows one, the acknowledgement and the planning area aside.

    It depends only on `indications`, `offered` and `ack`, and on which `orders` were shown before.
    """
    shown = display.indications
    # ERA_ERTMS_015560 8.2.3.1.6: an acknowledgement takes the place of the announcement.
    place_taken = display.ack is not None and display.ack.subject not in ("text", "brake")
    announced = None if place_taken else shown.announced_level
    places = {
        "mode": MODE_SYMBOLS.get(shown.mode) if shown.cab_open else None,
        "level": None if shown.level is None else _LEVELS[shown.level.level],
        "announcement": None if announced is None else _ANNOUNCED[announced.level],
        "brake": "ST01" if shown.brake else None,
        "override": "MO03" if shown.override else None,
        "adhesion": "ST02" if shown.slippery else None,
        "radio": None if shown.radio is None else "ST03" if shown.radio else "ST04",
        "reversing": "ST06" if shown.reversing_permitted else None,
        "lssma": None if shown.lssma_kmh is None else "LS01",
        "btm_inhibition": "ST07" if shown.btm_alarm_inhibited else None,
        "direction": _DIRECTIONS[shown.manoeuvre_forward],
        "tunnel": shown.tunnel,
        "position": "DR03" if Action.SHOW_POSITION in display.offered else None,
    }
    wanted = ("LX01", *shown.conditions) if shown.level_crossing else shown.conditions
    places.update(zip(("order_1", "order_2", "order_3"), (orders or OrderPlaces()).fill(wanted), strict=True))
    for symbol in shown.ato:
        places[next(place for place, last in _LAST_ATO_SYMBOL if int(symbol[3:]) <= last)] = symbol
    return {place: symbol for place, symbol in places.items() if symbol is not None}
