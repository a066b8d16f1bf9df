"""The driver's data in the words and numbers of the input fields (ERA_ERTMS_015560 11.3), and back."""

from collections.abc import Iterable, Mapping
from typing import Any, get_args

from msgspec.structs import replace

from evc.language.modes import Level
from evc.ports.driver import (
    Action,
    DriverAction,
    EnterDriverId,
    EnterRbc,
    EnterSrData,
    EnterTrainData,
    EnterTrainNumber,
    Press,
    RemoveVbc,
    SelectLanguage,
    SelectLevel,
    SelectNetwork,
    SetVbc,
)
from evc.ports.entry import TrainType
from evc.ports.train import BrakePosition, CantDeficiency, LoadingGauge, TrainData

Values = Mapping[str, str]

_NAMED_CATEGORIES = (
    ("PASS", "passenger_P", (80, 130, 150)),
    ("TILT", "passenger_P", (165, 180, 210, 225, 245, 275, 300)),
    ("FP", "freight_P", (80, 100, 130, 150)),
    ("FG", "freight_G", (80, 100, 130, 150)),
)
CATEGORIES: dict[str, tuple[Any, Any]] = {
    f"{label} {number}": (position, cant_mm)
    for label, position, cants_mm in _NAMED_CATEGORIES
    for number, cant_mm in enumerate(cants_mm, 1)
}
"""The train categories that have a key: brake position and cant deficiency."""
ALL_CATEGORIES = CATEGORIES | {
    f"{label} {cant_mm} mm": (position, cant_mm)
    for label, position in zip(("PASS", "FP", "FG"), get_args(BrakePosition), strict=True)
    for cant_mm in get_args(CantDeficiency)
    if (position, cant_mm) not in CATEGORIES.values()
}
"""With the other pairs that 3.18.3 allows, which a train may have been configured with."""
GAUGES: dict[str, Any] = {gauge.replace("out_of_", "Out of "): gauge for gauge in get_args(LoadingGauge)}
NO_YES = ("No", "Yes")
SWITCHES = {
    "adhesion": {"Non slippery rail": Action.NOT_SLIPPERY, "Slippery rail": Action.SLIPPERY},
    "ato_selector": {"Stand-by": Action.ATO_STAND_BY, "On": Action.ATO_ON},
}
"""The windows that choose between two presses: off, then on."""


def level_words(level: SelectLevel) -> str:
    return f"NTC {level.ntc}" if level.level is Level.NTC else f"Level {level.level}"


def network_words(network: int) -> str:
    return f"{network:06X}".rstrip("F")


def vbc_code(nid_c: int, nid_vbcmk: int, days: int = 0) -> str:
    """T_VBC, NID_C and NID_VBCMK, of 8, 10 and 6 bits, as one decimal number."""
    return str(days << 16 | nid_c << 6 | nid_vbcmk)


def removal_code(nid_c: int, nid_vbcmk: int) -> str:
    """ERA_ERTMS_015560 11.3.13.5: here NID_C has the low bits."""
    return str(nid_vbcmk << 10 | nid_c)


def entered(action: DriverAction) -> tuple[str, dict[str, str]] | None:
    """The window in which a driver would do this, with the value of each field; None if it needs none."""
    match action:
        case EnterDriverId():
            return "driver_id", {"driver_id": action.driver_id}
        case SelectLevel():
            return "level", {"level": level_words(action)}
        case EnterTrainData():
            return "train_data", _train_values(action.data)
        case EnterTrainNumber():
            return "train_number", {"train_number": action.number}
        case EnterRbc():
            return "rbc_data", {
                "rbc_id": str(action.nid_c << 14 | action.nid_rbc),
                "rbc_phone": action.number,
            }
        case SelectNetwork():
            return "radio_network", {"radio_network": network_words(action.network)}
        case EnterSrData():
            return "sr_data", {"sr_speed": str(action.speed_kmh), "sr_distance": str(action.distance_m)}
        case SetVbc():
            return "set_vbc", {"vbc_code": vbc_code(action.nid_c, action.nid_vbcmk, action.days)}
        case RemoveVbc():
            return "remove_vbc", {"vbc_code": removal_code(action.nid_c, action.nid_vbcmk)}
        case SelectLanguage():
            return "language", {"language": action.language}
        case Press():
            for window, presses in SWITCHES.items():
                for words, press in presses.items():
                    if press is action.action:
                        return window, {window: words}
    return None


def meaning(window: str, values: Values, train: TrainData, types: Iterable[TrainType] = ()) -> DriverAction:
    """The reverse of `entered`, for checked values. `train` gives the Train Data that have no field."""
    match window:
        case "driver_id":
            return EnterDriverId(values[window])
        case "level":
            kind, number = values[window].split()
            return SelectLevel(Level.NTC, int(number)) if kind == "NTC" else SelectLevel(Level(number))
        case "train_data" if "train_type" in values:
            chosen = next(each.data for each in types if each.name == values["train_type"])
            return EnterTrainData(replace(chosen, axles=train.axles, traction_systems=train.traction_systems))
        case "train_data":
            return EnterTrainData(_train_data(values, train))
        case "train_number":
            return EnterTrainNumber(values[window])
        case "rbc_data":
            nid_c, nid_rbc = divmod(int(values["rbc_id"]), 1 << 14)
            return EnterRbc(nid_c, nid_rbc, values["rbc_phone"])
        case "radio_network":
            return SelectNetwork(int(values[window].ljust(6, "F"), 16))
        case "sr_data":
            return EnterSrData(int(values["sr_speed"]), int(values["sr_distance"]))
        case "set_vbc":
            code = int(values["vbc_code"])
            return SetVbc(code >> 6 & 1023, code & 63, code >> 16)
        case "remove_vbc":
            nid_vbcmk, nid_c = divmod(int(values["vbc_code"]), 1 << 10)
            return RemoveVbc(nid_c, nid_vbcmk)
        case "language":
            return SelectLanguage(values[window])
    return Press(SWITCHES[window][values[window]])


def _words_for(table: Mapping[str, object], value: object) -> str:
    return next(words for words, each in table.items() if each == value)


def _train_values(data: TrainData) -> dict[str, str]:
    return {
        "train_category": _words_for(ALL_CATEGORIES, (data.brake_position, data.cant_deficiency_mm)),
        "length": str(data.length_m),
        "brake_percentage": str(data.brake_percentage),
        "max_speed": str(data.max_speed_kmh),
        "axle_load": data.axle_load_category,
        "airtight": NO_YES[data.airtight],
        "loading_gauge": _words_for(GAUGES, data.loading_gauge),
    }


def _train_data(values: Values, train: TrainData) -> TrainData:
    position, cant_mm = ALL_CATEGORIES[values["train_category"]]
    return replace(
        train,
        brake_position=position,
        cant_deficiency_mm=cant_mm,
        length_m=int(values["length"]),
        brake_percentage=int(values["brake_percentage"]),
        max_speed_kmh=int(values["max_speed"]),
        axle_load_category=values["axle_load"],
        airtight=values["airtight"] == "Yes",
        loading_gauge=GAUGES[values["loading_gauge"]],
    )
