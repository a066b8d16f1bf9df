"""How each track condition is shown to the driver (5.18) and passed to the vehicle (5.20).

The symbols are those of ERA_ERTMS_015560 tables 62 and 63. "TC02/TC03" gives the one for an action that the
vehicle performs by itself, and the one that asks the driver to act.
"""

from enum import Enum, auto

from msgspec import Struct

from evc.kernel import saving
from evc.language.packets import ConditionType
from evc.ports.vehicle import ConditionKind

ACTION_TIME_S = 11.0
"""Point C: how long before the condition it is announced (5.18.2.2.1, 5.18.7.3.2, 5.20.7.3, 5.20.8.3)."""
HORN_TIME_S = 4.0
LINGER_S = 5.0
"""How long the symbol for the end of a condition stays (A.3.1)."""


@saving.value("train end")
class Edge(Enum):
    """The end of the train that has to pass the end of the condition (3.12.1.2.1)."""

    MIN_FRONT = auto()
    MIN_REAR = auto()
    FRONT = auto()
    ENGINE_REAR = auto()


@saving.value("condition row")
class Row(Struct, frozen=True):
    announced: str = ""
    inside: str = ""
    after: str = ""
    """Shown from the end, until LINGER_S after the min safe rear end has left."""
    plan_start: str = ""
    plan_end: str = ""
    vehicle: ConditionKind | None = None
    leaves: Edge = Edge.MIN_REAR
    lead_s: float = ACTION_TIME_S
    limits_braking: bool = False

    @property
    def estimated(self) -> bool:
        """3.12.1.2.1.4, 3.12.1.2.1.5: it starts at the estimated front end, not at the max safe one."""
        return self.leaves in (Edge.FRONT, Edge.ENGINE_REAR)


def _inhibition(symbols: str, plan: str, kind: ConditionKind) -> Row:
    """The row of a condition that switches a special brake off.

    5.18.7.2, 5.18.7.3, 5.18.7.3.1, 5.18.7.4, 5.18.7.5, 5.20.5.2.
    """
    return Row(
        announced=symbols,
        inside=symbols[:4],
        after="",
        plan_start=plan,
        plan_end="",
        vehicle=kind,
        limits_braking=True,
    )


_T, _K = ConditionType, ConditionKind

AREAS: dict[ConditionType, Row] = {
    # 3.12.1.2.1.3, 5.18.2.2, 5.18.2.2.2, 5.18.2.3, 5.18.2.5, 5.18.2.5.1, 5.18.2.6
    _T.LOWER_PANTOGRAPH: Row(
        announced="TC02/TC03",
        inside="TC01",
        after="TC04/TC05",
        plan_start="PL01/PL02",
        plan_end="PL03/PL04",
        vehicle=_K.LOWER_PANTOGRAPH,
        leaves=Edge.MIN_FRONT,
        limits_braking=True,
    ),
    # 5.18.3.2, 5.18.3.2.1, 5.18.3.2.2, 5.18.3.3, 5.18.3.4, 5.18.3.4.1, 5.18.3.5
    _T.MAIN_SWITCH_OFF: Row(
        announced="TC06/TC07",
        inside="TC06",
        after="TC08/TC09",
        plan_start="PL05/PL06",
        plan_end="PL07/PL08",
        vehicle=_K.MAIN_SWITCH_OFF,
        leaves=Edge.MIN_FRONT,
        limits_braking=True,
    ),
    _T.NON_STOPPING: Row("TC11", "TC10", "", "PL09"),
    # 5.18.5.2, 5.18.5.3
    _T.RADIO_HOLE: Row("", "TC12", "", "PL10", leaves=Edge.ENGINE_REAR, lead_s=0.0),
    # 5.18.6.2, 5.18.6.2.1, 5.18.6.2.2, 5.18.6.3, 5.18.6.4, 5.18.6.4.1, 5.18.6.5
    _T.AIR_TIGHTNESS: Row(
        announced="TC19/TC21",
        inside="TC19",
        after="TC20/TC22",
        plan_start="PL17/PL19",
        plan_end="PL18/PL20",
        vehicle=_K.AIR_TIGHTNESS,
    ),
    _T.NO_MAGNETIC_SHOE: _inhibition("TC13/TC14", "PL11/PL12", _K.NO_MAGNETIC_SHOE),
    _T.NO_EDDY_CURRENT_SERVICE: _inhibition("TC15/TC16", "PL13/PL14", _K.NO_EDDY_CURRENT_SERVICE),
    _T.NO_EDDY_CURRENT_EMERGENCY: _inhibition("TC15/TC16", "PL13/PL14", _K.NO_EDDY_CURRENT_EMERGENCY),
    _T.NO_REGENERATIVE: _inhibition("TC17/TC18", "PL15/PL16", _K.NO_REGENERATIVE),
    _T.TUNNEL_STOPPING: Row(leaves=Edge.FRONT),
    # 5.18.9.2, 5.18.9.2.1, 5.18.9.3
    _T.SOUND_HORN: Row("TC35", "TC35", "", "PL24", leaves=Edge.FRONT, lead_s=HORN_TIME_S),
}
"""The row of each type of area (3.12.1.3, 3.12.1.5)."""

FOR_DRIVING = (_T.SOUND_HORN, _T.NON_STOPPING, _T.TUNNEL_STOPPING)
"""Those with rows of their own in 4.10."""

CURRENT = Row(vehicle=_K.ALLOWED_CURRENT)
PLATFORM = Row(vehicle=_K.PLATFORM, leaves=Edge.MIN_FRONT)


def traction(m_voltage: int) -> Row:
    """5.18.10.2, 5.18.10.3, 5.18.10.4, 5.18.10.5, 5.18.10.6. The symbols come in the order of M_VOLTAGE."""
    new, plan = 23 + 2 * m_voltage, 25 + 2 * m_voltage
    return Row(
        announced=f"TC{new}/TC{new + 1}",
        inside=f"TC{new}",
        after=f"TC{new}",
        plan_start=f"PL{plan}/PL{plan + 1}",
        plan_end="",
        vehicle=_K.TRACTION_SYSTEM,
    )
