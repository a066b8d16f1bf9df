"""The tables of 4.8.3 and 4.8.4 [153 5.2.1.79]: what is accepted in which level and in which mode."""

import re
from enum import Enum

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.tables.information import Information
from evc.kernel.tables.mode_table import ModeTable
from evc.language.modes import Level, Mode

_I = Information


@saving.value("source")
class Source(Enum):
    NON_INFILL = "a balise, loop or RIU"
    INFILL = "infill"
    RBC = "an RBC"


class Cell(Struct, frozen=True):
    accepted: bool
    footnotes: tuple[int, ...] = ()
    """The exceptions: when it is rejected all the same, or kept in the transition buffer."""


REJECTED = Cell(False)


def _footnotes(text: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", text))


def _sources(**rows: str) -> dict[tuple[Source, Level], Cell]:
    """Each row has the cells for levels 0, NTC, 1 and 2."""
    return {
        (Source[source.upper()], level): Cell(cell[0] == "A", _footnotes(cell))
        for source, row in rows.items()
        for level, cell in zip(Level, row.split(), strict=True)
    }


BY_LEVEL: dict[Information, dict[tuple[Source, Level], Cell]] = {
    _I.NATIONAL_VALUES: _sources(non_infill="A A A A", rbc="R[2] R[2] R[2] A"),
    _I.LINKING: _sources(non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"),
    _I.SIGNAL_SPEED: _sources(non_infill="R[1] R[1] A R[1]", infill="R R A[18] R[1]"),
    _I.MA: _sources(
        non_infill="R[1] R[1] A[4] R[1]", infill="R R A[4] R[1]", rbc="R[2] R[2] R[2] A[3][4][5]"
    ),
    _I.SM_AUTHORISATION: _sources(rbc="R R R A[17]"),
    _I.MANOEUVRE_MA: _sources(rbc="R R R A[4][5]"),
    _I.SM_REFUSED: _sources(rbc="R R R A"),
    _I.CONSIST_LENGTH_ACK: _sources(rbc="R R R A"),
    _I.REPOSITIONING: _sources(non_infill="R R A R"),
    _I.GRADIENT: _sources(non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"),
    _I.SSP: _sources(non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"),
    _I.AXLE_LOAD: _sources(non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"),
    _I.LEVEL_ORDER: _sources(non_infill="A A A A[16]", infill="R R A R[1]", rbc="A A A A"),
    _I.CONDITIONAL_LEVEL_ORDER: _sources(non_infill="A[11] A[11] A[11] A[11][16]"),
    _I.SESSION_ORDER: _sources(non_infill="A[15] A[15] A[15] A[14][15]", rbc="A[15] A[15] A[15] A[15]"),
    _I.NETWORK_ORDER: _sources(non_infill="A A A A", rbc="A A A A"),
    _I.MA_REQUEST_PARAMETERS: _sources(rbc="A A A A"),
    _I.REPORT_PARAMETERS: _sources(rbc="A A A A"),
    _I.SR_AUTHORISATION: _sources(rbc="R R R A[3]"),
    _I.STOP_IF_IN_SR: _sources(non_infill="R R A A"),
    _I.SR_DISTANCE_FROM_LOOP: _sources(non_infill="R R A R"),
    _I.TSR: _sources(non_infill="A R[1][2] A A[8]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"),
    _I.TSR_REVOCATION: _sources(non_infill="A R[1][2] A A", rbc="R[2] R[2] R[2] A[3]"),
    _I.TSR_INHIBITION: _sources(rbc="R[2] R[2] R[2] A"),
    _I.DEFAULT_GRADIENT: _sources(non_infill="A R[1][2] A A"),
    _I.ROUTE_SUITABILITY: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.ADHESION: _sources(non_infill="R[1] R[1] A R", infill="R R A R[1]", rbc="R[2] R[2] R[2] A"),
    _I.PLAIN_TEXT: _sources(non_infill="A R[1][2] A A", rbc="R[2] R[2] R[2] A[12]"),
    _I.FIXED_TEXT: _sources(non_infill="A R[1][2] A A", rbc="R[2] R[2] R[2] A[12]"),
    _I.GEOGRAPHICAL_POSITION: _sources(non_infill="A R[1][2] A A", rbc="R[2] R[2] R[2] A"),
    _I.RBC_TRANSITION: _sources(non_infill="R R R A[15]", rbc="R R R A[3][15]"),
    _I.DANGER_FOR_SH: _sources(non_infill="A[13] A[13] A A"),
    _I.STOP_SHUNTING: _sources(non_infill="A A A A"),
    _I.RADIO_INFILL_AREA: _sources(non_infill="R R A[15] R[1]", infill="R R A R[1]"),
    _I.RIU_SESSION_ORDER: _sources(non_infill="R R A[15] R"),
    _I.EOLM: _sources(non_infill="A A A A"),
    _I.COORDINATE_SYSTEM: _sources(rbc="A[10] A[10] A[10] A[10]"),
    _I.INFILL_REFERENCE: _sources(infill="R R A R[1]"),
    _I.VEHICLE_CONDITIONS: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.DRIVING_CONDITIONS: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.BIG_METAL_MASSES: _sources(non_infill="A A A A", infill="R R A R[1]", rbc="R[2] R[2] R[2] A"),
    _I.LOCATION_IDENTITY: _sources(non_infill="A A A A"),
    _I.TRIP_EXIT_RECOGNITION: _sources(rbc="R R R A"),
    _I.TRAIN_DATA_ACK: _sources(rbc="A A A A"),
    _I.SHORTEN_REQUEST: _sources(rbc="R R R A[3][4][5]"),
    _I.UNCONDITIONAL_STOP: _sources(rbc="R[2] R[2] R[2] A"),
    _I.CONDITIONAL_STOP: _sources(rbc="R[2] R[2] R[2] A"),
    _I.STOP_REVOCATION: _sources(rbc="R R R A"),
    _I.SH_REFUSED: _sources(rbc="R R R A[3]"),
    _I.SH_AUTHORISED: _sources(rbc="R R R A[3]"),
    _I.TRACK_AHEAD_FREE_REQUEST: _sources(rbc="R R R A[3]"),
    _I.TRAIN_NUMBER: _sources(rbc="R R R A"),
    _I.TERMINATION_ACK: _sources(non_infill="A A A A", rbc="A A A A"),
    _I.TRAIN_REJECTED: _sources(rbc="R R R A"),
    _I.TRAIN_ACCEPTED: _sources(rbc="R R R A"),
    _I.POSITION_CONFIRMED: _sources(rbc="R R R A"),
    _I.REVERSING_AREA: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.REVERSING_SUPERVISION: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.DEFAULT_INFORMATION: _sources(non_infill="A A A A"),
    _I.TRACK_AHEAD_FREE_TO_BORDER: _sources(non_infill="A[9] A[9] A[9] R"),
    _I.BRAKING_DISTANCE: _sources(
        non_infill="R[1] R[1] A R[1]", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.LEVEL_CROSSING: _sources(
        non_infill="R[1][2] R[1][2] A A", infill="R R A R[1]", rbc="R[2] R[2] R[2] A[3]"
    ),
    _I.VBC_ORDER: _sources(non_infill="A A A A"),
    _I.LS_MARKER: _sources(non_infill="A A A A"),
    _I.LSSMA_ON: _sources(non_infill="R[1] R[1] A R[1]", rbc="R[2] R[2] R[2] A[3][5]"),
    _I.LSSMA_OFF: _sources(non_infill="R R A R", rbc="R R R A"),
    _I.EXTERNAL_DATA: _sources(non_infill="A A A A", infill="R R A R[1]", rbc="A A A A"),
}
"""4.8.3.1. A source that has no row cannot send that information."""

WITH_CONSIST_LENGTH = frozenset(
    {
        *(_I.LINKING, _I.GRADIENT, _I.SSP, _I.AXLE_LOAD, _I.TSR, _I.TSR_REVOCATION, _I.ROUTE_SUITABILITY),
        *(_I.RBC_TRANSITION, _I.VEHICLE_CONDITIONS, _I.DRIVING_CONDITIONS, _I.BIG_METAL_MASSES),
        _I.LEVEL_CROSSING,
    }
)
"""From an RBC in level 2, these have footnote [17] too, which only the full on-board can meet."""
TABLE = ModeTable("4.8.4, acceptance by mode", "NP SB PS SH SM FS AD LS SR OS SL NL UN TR PT SF IS SN RV")

_ACCEPTING_MODES: dict[Information, str] = {
    _I.NATIONAL_VALUES: "-- SB[2] PS SH SM FS AD LS SR OS SL NL UN TR PT[1] -- -- SN RV",
    _I.LINKING: "-- SB[2][4] -- -- SM FS AD LS SR OS -- NL UN -- PT[1][4] -- -- SN --",
    _I.SIGNAL_SPEED: "-- SB[2][4] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.MA: "-- SB[2][4][11] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.SM_AUTHORISATION: (
        "-- SB[2][14] -- -- SM FS[14] AD[14] LS[14] SR[14] OS[14] -- -- -- -- PT[1][14] -- -- -- --"
    ),
    _I.MANOEUVRE_MA: "-- SB[2] -- -- SM FS AD LS SR OS -- -- -- -- PT[1] -- -- -- --",
    _I.SM_REFUSED: (
        "-- SB[2][14] -- -- SM[14] FS[14] AD[14] LS[14] SR[14] OS[14] -- -- -- -- PT[1][14] -- -- -- --"
    ),
    _I.CONSIST_LENGTH_ACK: "-- SB -- -- SM FS AD LS SR OS -- -- -- TR PT -- -- -- --",
    _I.REPOSITIONING: "-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --",
    _I.GRADIENT: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.SSP: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.AXLE_LOAD: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.STM_MAX_SPEED: "-- SB[2] -- -- -- FS AD LS SR OS -- -- UN TR PT[1] -- -- SN --",
    _I.STM_SYSTEM_SPEED: "-- SB[2] -- -- -- FS AD LS SR OS -- -- UN TR PT[1] -- -- -- --",
    _I.LEVEL_ORDER: "-- SB[2] PS[7] SH[7] SM[7] FS AD LS SR OS SL NL UN TR PT[1][5] -- -- SN --",
    _I.CONDITIONAL_LEVEL_ORDER: "-- SB[2] PS[7] SH[7] SM[7] FS AD LS SR OS SL NL UN TR PT[1][5] -- -- SN --",
    _I.SESSION_ORDER: "-- SB PS[3] SH[3] SM[12] FS AD LS SR OS SL NL UN TR PT[1] -- -- SN RV",
    _I.NETWORK_ORDER: "-- SB[2] PS SH SM FS AD LS SR OS SL NL UN TR PT[1] -- -- SN RV",
    _I.MA_REQUEST_PARAMETERS: "-- SB[2] -- -- -- FS AD LS SR OS -- -- UN -- PT[1] -- -- SN --",
    _I.REPORT_PARAMETERS: "-- SB[2] -- -- SM FS AD LS SR OS -- NL UN -- PT[1] -- -- SN RV",
    _I.SR_AUTHORISATION: "-- SB[2][4][11] -- -- -- -- -- -- SR -- -- -- -- -- PT[1][4] -- -- -- --",
    _I.STOP_IF_IN_SR: "-- -- -- -- -- -- -- -- SR -- -- -- -- -- -- -- -- -- --",
    _I.SR_DISTANCE_FROM_LOOP: "-- -- -- -- -- -- -- -- SR[6] -- -- -- -- -- -- -- -- -- --",
    _I.TSR: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN TR PT[1][4] -- -- SN --",
    _I.TSR_REVOCATION: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN TR PT[1][4] -- -- SN --",
    _I.TSR_INHIBITION: "-- SB[2] -- -- SM FS AD LS SR OS -- -- UN TR PT[1] -- -- SN --",
    _I.DEFAULT_GRADIENT: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN TR PT[1] -- -- SN --",
    _I.ROUTE_SUITABILITY: "-- SB[2][4] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.ADHESION: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.PLAIN_TEXT: "-- SB[2] -- -- SM FS AD LS SR OS -- -- UN TR PT[1] -- -- SN RV",
    _I.FIXED_TEXT: "-- SB[2] -- -- SM FS AD LS SR OS -- -- UN TR PT[1] -- -- SN RV",
    _I.GEOGRAPHICAL_POSITION: "-- SB[2] -- -- SM FS AD LS SR OS -- NL UN TR PT[1] -- -- SN --",
    _I.RBC_TRANSITION: "-- SB[2][4] PS[8] SH[8] SM FS AD LS SR OS SL NL -- TR PT[1][4] -- -- -- --",
    _I.DANGER_FOR_SH: "-- -- -- SH -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
    _I.STOP_SHUNTING: "-- -- PS -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
    _I.RADIO_INFILL_AREA: "-- -- -- -- -- FS AD LS SR OS -- -- -- -- -- -- -- -- --",
    _I.RIU_SESSION_ORDER: "-- -- -- -- -- FS AD LS SR OS -- -- -- -- -- -- -- -- --",
    _I.EOLM: "-- -- -- -- SM FS AD LS SR OS SL NL UN TR -- -- -- SN RV",
    _I.COORDINATE_SYSTEM: "-- SB[2] -- -- SM -- -- -- SR -- -- NL UN -- PT[1] -- -- SN --",
    _I.INFILL_REFERENCE: "-- -- -- -- -- FS AD LS -- -- -- -- -- -- -- -- -- -- --",
    _I.VEHICLE_CONDITIONS: "-- SB[2][4] -- -- SM FS AD LS SR OS -- NL UN TR PT[1][4] -- -- SN --",
    _I.DRIVING_CONDITIONS: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.BIG_METAL_MASSES: "-- SB[2][4] PS SH SM FS AD LS SR OS SL NL UN TR PT[1][4] -- -- SN --",
    _I.LOCATION_IDENTITY: "-- SB[2] PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
    _I.TRIP_EXIT_RECOGNITION: "-- -- -- -- -- -- -- -- -- -- -- -- -- -- PT -- -- -- --",
    _I.TRAIN_DATA_ACK: "-- SB[2] -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN RV",
    _I.SHORTEN_REQUEST: "-- -- -- -- -- FS AD LS -- OS -- -- -- -- -- -- -- -- --",
    _I.UNCONDITIONAL_STOP: "-- SB[2] -- -- SM FS AD LS SR OS -- -- UN -- -- -- -- SN --",
    _I.CONDITIONAL_STOP: "-- -- -- -- SM FS AD LS -- OS -- -- UN -- -- -- -- SN --",
    _I.STOP_REVOCATION: "-- -- -- -- SM FS AD LS -- OS -- -- -- -- PT[1] -- -- -- --",
    _I.SH_REFUSED: (
        "-- SB[2][14] -- -- SM[14] FS[14] AD[14] LS[14] SR[14] OS[14] -- -- -- -- PT[1][14] -- -- -- --"
    ),
    _I.SH_AUTHORISED: (
        "-- SB[2][14] -- -- SM[14] FS[14] AD[14] LS[14] SR[14] OS[14] -- -- -- -- PT[1][14] -- -- -- --"
    ),
    _I.TRACK_AHEAD_FREE_REQUEST: "-- SB[2] -- -- -- -- -- LS SR OS -- -- -- -- PT[1] -- -- -- --",
    _I.TRAIN_NUMBER: "-- SB[2] -- -- SM FS AD LS SR OS -- NL -- TR PT -- -- -- RV",
    _I.TERMINATION_ACK: "-- SB PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
    _I.TRAIN_REJECTED: "-- SB[2] -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
    _I.TRAIN_ACCEPTED: "-- SB[2] -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
    _I.POSITION_CONFIRMED: "-- SB[2] -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- -- --",
    _I.REVERSING_AREA: "-- SB[2][4] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN RV",
    _I.REVERSING_SUPERVISION: "-- SB[2][4] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN RV",
    _I.DEFAULT_INFORMATION: "-- SB[2] PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
    _I.TRACK_AHEAD_FREE_TO_BORDER: "-- SB[2] -- -- -- FS AD LS SR OS -- -- UN TR PT -- -- SN --",
    _I.BRAKING_DISTANCE: "-- SB[2][4] -- -- -- FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.LEVEL_CROSSING: "-- SB[2][4] -- -- SM FS AD LS SR OS -- -- UN -- PT[1][4] -- -- SN --",
    _I.VBC_ORDER: "-- SB PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
    _I.LS_MARKER: "-- SB PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
    _I.LSSMA_ON: "-- -- -- -- -- FS[9] AD[9] LS SR[9] OS[10] -- -- UN[9] -- -- -- -- SN[9] --",
    _I.LSSMA_OFF: "-- -- -- -- -- -- -- LS -- -- -- -- -- -- -- -- -- -- --",
    _I.EXTERNAL_DATA: "-- SB PS SH SM FS AD LS SR OS SL NL UN TR PT -- -- SN RV",
}
"""In PT, footnote [4] is read as in v4.0.0 where the draft of SUBSET-153 omits it.

Footnote [13] is in no cell, since a rejected SM authorisation takes its whole message with it. Footnote [14]
holds in SM too, where the table omits it: 4.6.3 [6] and [81] both ask for the driver's request.
"""

BY_MODE: dict[Information, dict[Mode, Cell]] = {
    kind: {mode: Cell(True, _footnotes(text)) for mode, text in TABLE.footnotes(row).items()}
    for kind, row in _ACCEPTING_MODES.items()
}
"""The modes that accept each kind (4.8.4.2)."""

AT_ONCE_FROM_ACCEPTING_RBC = frozenset({_I.TRAIN_DATA_ACK, _I.SESSION_ORDER, _I.TERMINATION_ACK})
NEVER_FROM_ACCEPTING_RBC = frozenset(
    {_I.RBC_TRANSITION, _I.SHORTEN_REQUEST, _I.STOP_REVOCATION, _I.LSSMA_ON, _I.LSSMA_OFF}
)
"""The two exceptions of 4.8.2.1 c."""
