"""The ATO's numbers and words (ERA_ERTMS_015560 8.5.5, 8.5.7, 8.5.9, 8.5.11), in a private packet."""

from evc.language.bits import Record
from evc.ports.ato import Advice
from evc.ports.display import Display
from gateways.dmi.display.gauge import limit
from gateways.dmi.wire import Private, packet, private
from gateways.dmi.wire.variables import OUT_OF_RANGE

_DAY_S = 86_400
_LONGEST_DWELL_S = 99 * 60 + 59


def advice(display: Display) -> Record:
    told = Advice() if display.ato is None else display.ato.advice
    change_m = told.change_m
    return packet(
        Private.ATO_ADVICE,
        PRV_T_DWELL=private.NO_DWELL if told.dwell_s is None else min(max(told.dwell_s, 0), _LONGEST_DWELL_S),
        PRV_V_ADVICE=limit(None if told.speed_mps is None else told.speed_mps * 3.6),
        PRV_D_ADVICE_CHANGE=int(change_m)
        if change_m is not None and 0 <= change_m < OUT_OF_RANGE
        else OUT_OF_RANGE,
        PRV_T_ARRIVAL=private.NO_ARRIVAL if told.arrival_s is None else told.arrival_s % _DAY_S,
        PRV_X_TEXT=private.words(told.stop_name),
    )
