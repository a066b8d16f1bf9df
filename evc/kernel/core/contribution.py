"""What the STMs and the ATO add to a cycle's outputs."""

from msgspec import Struct

from evc.ports.ato import ToAto
from evc.ports.display import AtoView, Text
from evc.ports.stm import NationalDisplay, StmStatus, ToStm
from evc.ports.vehicle import ConditionKind


class Contribution(Struct, frozen=True):
    """The default is that of an on-board with neither."""

    stms: tuple[StmStatus, ...] = ()
    traction_cut_off: bool = False
    inhibitions: tuple[ConditionKind, ...] = ()
    """What the active STM asks of the train."""
    national: NationalDisplay | None = None
    national_texts: tuple[Text, ...] = ()
    to_stm: tuple[ToStm, ...] = ()
    ato_selector: bool | None = None
    ato_symbols: tuple[str, ...] = ()
    ato: AtoView | None = None
    warning_sound: bool = False
    to_ato: tuple[ToAto, ...] = ()


NO_CONTRIBUTION = Contribution()
