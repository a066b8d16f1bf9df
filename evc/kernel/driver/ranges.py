"""The ranges of what the driver enters (A.3.11). A DMI checks them too, but is not relied on."""

import re

from evc.ports import driver
from evc.ports.driver import DriverAction
from evc.ports.radio import UNKNOWN_NID

MAX_SR_DISTANCE_M = 100_000

_NUMBERS = {
    "nid_c": range(2**10),
    "nid_rbc": range(UNKNOWN_NID),
    "network": range(2**24),
    "nid_vbcmk": range(2**6),
    "days": range(2**8),
    "speed_kmh": range(0, 601, 5),
    "distance_m": range(MAX_SR_DISTANCE_M + 1),
}
_TEXTS: dict[type[DriverAction], tuple[str, str, str]] = {
    driver.EnterDriverId: ("driver_id", "[0-9A-Za-z]{1,16}", "1 to 16 letters and digits"),
    driver.EnterTrainNumber: ("number", "[0-9]{1,8}", "1 to 8 digits"),  # 7.5.1.92
    driver.EnterRbc: ("number", "[0-9]{0,16}", "at most 16 digits"),  # 7.5.1.95
    driver.SelectLanguage: ("language", "[A-Za-z-]{2,8}", "a language code"),
}


def out_of_range(entry: DriverAction) -> str | None:
    """3.18.4.1.4, 3.18.4.3.5, 3.18.4.5.5, 4.4.11.1.5.2: what is wrong with an entry, or None."""
    for name in entry.__struct_fields__:
        allowed, value = _NUMBERS.get(name), getattr(entry, name)
        if allowed is not None and value not in allowed:
            steps = f" in steps of {allowed.step}" if allowed.step > 1 else ""
            return f"{name} is {value}, and not {allowed[0]} to {allowed[-1]}{steps}"
    if type(entry) in _TEXTS:
        name, pattern, wanted = _TEXTS[type(entry)]
        if not re.fullmatch(pattern, text := getattr(entry, name)):
            return f"{name} is {text[:20]!r}, and not {wanted}"
    return None
