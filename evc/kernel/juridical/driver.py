"""The records of what the driver does."""

from collections.abc import Iterator
from typing import Any

from evc.kernel.driver.messages import SystemMessage
from evc.kernel.juridical.events import Event, speed_code
from evc.language.layouts.kinds import code_of
from evc.language.modes import Level
from evc.ports import driver
from evc.ports.display import Display
from evc.ports.driver import Action, DriverAction

ISOLATION_SELECTED = 18
_SLIPPERY, _NOT_SLIPPERY = 32, 33
_NO_NETWORK = 0xFFFFFF
_PRESSES = {
    Action.SUPERVISED_MANOEUVRE: 8,
    Action.EXIT_MANOEUVRE: 9,
    Action.SHUNTING: 11,
    Action.NON_LEADING: 12,
    Action.OVERRIDE: 14,
    Action.MAINTAIN_SHUNTING: 15,
    Action.EXIT_SHUNTING: 17,
    Action.START: 19,
    Action.TRACK_AHEAD_FREE: 22,
    Action.HIDE_LIMITS: 25,
    Action.CONFIRM_INTEGRITY: 26,
    Action.SHOW_LIMITS: 27,
    Action.SHOW_POSITION: 30,
    Action.HIDE_POSITION: 31,
    Action.SLIPPERY: _SLIPPERY,
    Action.NOT_SLIPPERY: _NOT_SLIPPERY,
    Action.SHOW_TUNNEL: 39,
    Action.HIDE_TUNNEL: 40,
    Action.ATO_ON: 43,
    Action.ATO_STAND_BY: 44,
    Action.ATO_ENGAGE: 45,
    Action.ATO_DISENGAGE: 46,
    Action.ATO_SKIP: 47,
    Action.ATO_REVOKE_SKIP: 48,
    Action.INHIBIT_BTM_ALARM: 49,
    Action.REVOKE_BTM_INHIBITION: 50,
    Action.USE_FRMCS: 51,
    Action.USE_FRMCS_AND_GSM_R: 52,
    Action.USE_GSM_R: 53,
    Action.ONE_RADIO: 54,
}
_ACKNOWLEDGED = {"OS": 0, "SH": 1, "TR": 2, "SR": 3, "UN": 4, "RV": 5, "LS": 13, "brake": 16, "SN": 28}
_LEVELS = {Level.L0: 34, Level.L1: 35, Level.L2: 36, Level.NTC: 38}
_RBC_CHOICES = {Action.CONTACT_LAST_RBC: 0, Action.USE_SHORT_NUMBER: 1}


def action_events(action: DriverAction, shown: Display) -> Iterator[Event]:
    """The records of an action taken while this was on display, whether or not the on-board obeys it."""
    code = _action_code(action, shown)
    if code in (_SLIPPERY, _NOT_SLIPPERY):
        yield 11, _additional_data(shown, M_DRIVERACTIONS=code, M_ADHESION=int(code == _NOT_SLIPPERY))
    elif code is not None:
        yield 11, {"M_DRIVERACTIONS": code}
    match action:
        case driver.Press(choice) if choice in _RBC_CHOICES:
            # SUBSET-027 4.2.4.24
            yield 24, _additional_data(shown, Q_RBCENTRY=_RBC_CHOICES[choice])
        case driver.EnterRbc():
            yield 24, _additional_data(shown, **_rbc_contact(action))
        case driver.EnterSrData(speed_kmh, distance_m):
            # SUBSET-027 4.2.4.25
            yield 25, {"D_SR": max(0, min(100_000, distance_m)), "V_SR": speed_code(speed_kmh)}
        case driver.SetVbc(nid_c, nid_vbcmk, days):
            # SUBSET-027 4.2.4.28
            yield 28, {"NID_VBCMK": nid_vbcmk, "NID_C": nid_c, "T_VBC": days}
        case driver.RemoveVbc(nid_c, nid_vbcmk):
            # SUBSET-027 4.2.4.29
            yield 29, {"NID_C": nid_c, "NID_VBCMK": nid_vbcmk}
        case driver.SelectNetwork(network):
            # SUBSET-027 4.2.4.48
            yield 48, _additional_data(shown, NID_MN=network)
        case driver.EnterTrainNumber(number):
            # SUBSET-027 4.2.4.49
            yield 49, _additional_data(shown, NID_OPERATIONAL=_digits(number, 32))


def _additional_data(shown: Display, **entered: int) -> dict[str, Any]:
    """What was entered, with the rest of the Additional Data, since the openETCS packet 24 holds them all."""
    entries = shown.entries
    return {
        "M_ADHESION": int(not shown.indications.slippery),
        "NID_MN": _NO_NETWORK if entries.network is None else entries.network,
        **({"Q_RBCENTRY": 0} if entries.rbc is None else _rbc_contact(entries.rbc)),
        "NID_OPERATIONAL": _digits(entries.train_number or "", 32),
        **entered,
    }


def _rbc_contact(rbc: driver.EnterRbc) -> dict[str, int]:
    return {"Q_RBCENTRY": 2, "NID_C": rbc.nid_c, "NID_RBC": rbc.nid_rbc, "NID_RADIO": _digits(rbc.number, 64)}


def _digits(number: str, bits: int) -> int:
    return code_of("".join(digit for digit in number if digit in "0123456789")[: bits // 4], bits)


def _action_code(action: DriverAction, shown: Display) -> int | None:
    """M_DRIVERACTIONS (SUBSET-027 4.2.4.11); None for an action that has no code."""
    match action:
        case driver.Press(pressed):
            return _PRESSES.get(pressed)
        case driver.Acknowledge(request):
            return _acknowledgement_code(request, shown)
        case driver.OpenEntry(Action.TRAIN_DATA):
            return 20
        case driver.EnterTrainData():
            return 21
        case driver.SelectLanguage():
            return 29
        case driver.SelectLevel(level):
            return _LEVELS[level]
    return None


def _acknowledgement_code(request: int, shown: Display) -> int | None:
    ack = shown.ack
    if ack is None or ack.id != request:
        return None
    if ack.subject == "level":
        return 10 if ack.level is not None and ack.level.level is Level.NTC else 6
    if ack.subject == "text":
        text = next((each for each in shown.texts if each.id == ack.text_id), None)
        if text is not None and not text.from_track and text.text == SystemMessage.NL_NO_LONGER_PERMITTED:
            return 7
        return 24 if text is not None and text.q_text is not None else 23
    return _ACKNOWLEDGED.get(ack.subject)
