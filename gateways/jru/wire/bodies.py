"""The complementary variables of each message of SUBSET-027 v3.3.0 (4.2.4).

The openETCS packets have most of them too, under names with a prefix; so `name` is applied to each variable.
"""

from collections.abc import Callable

from evc.language.bits import Data, Item, Repeat, Text, Var, When
from evc.language.layouts import variables as srs
from gateways.jru.wire import variables as v

Naming = Callable[[Var], Var]
Bodies = dict[int, tuple[str, Item]]
"""The title and the layout, by NID_MESSAGE."""
_WITH_VOLTAGE = range(1, 16)


def train_data(name: Naming, interfaces: Item, lambda_times: Item, reactions: bool = False) -> Item:
    """`reactions` adds the reaction times of the full v4.0.0 [153 5.3.1.1], [153 5.3.1.2]."""

    def named(*variables: Var) -> list[Var]:
        return [name(var) for var in variables]

    count, sections, n_iter = named(v.N_BRAKE_CONF, v.N_BRAKE_SECTIONS, srs.N_ITER)
    emergency = named(v.V_BRAKE_EMERGENCY_COMP, v.A_BRAKE_EMERGENCY_COMP, *v.M_KDRY_RST, v.M_KWET_RST)
    emergency_reaction = v.T_BRAKE_EMERGENCY_REACT if reactions else ()
    service_reaction = v.T_BRAKE_SERVICE_REACT if reactions else ()
    gamma = (
        (name(v.M_BRAKE_GAMMA_CONF), emergency_reaction, name(v.T_BRAKE_EMERGENCY)),
        Repeat(sections, "emergency", emergency),
        (service_reaction, name(v.T_BRAKE_SERVICE)),
        Repeat(sections, "service", named(v.V_BRAKE_SERVICE_COMP, v.A_BRAKE_SERVICE_COMP)),
    )
    traction = name(srs.M_VOLTAGE), When(srs.M_VOLTAGE, _WITH_VOLTAGE, name(srs.NID_CTRACTION))
    return (
        named(srs.V_MAXTRAIN, srs.NC_CDTRAIN, srs.NC_TRAIN, srs.L_TRAIN),
        named(v.T_TRACTION_CUT_OFF, v.M_BRAKE_POSITION, v.M_NOM_ROT_MASS),
        interfaces,
        name(v.Q_BRAKE_CAPT_TYPE),
        When(
            v.Q_BRAKE_CAPT_TYPE,
            0,
            name(v.M_BRAKE_PERCENTAGE),
            Repeat(count, "configurations", name(v.M_BRAKE_LAMBDA_CONF), service_reaction, lambda_times),
        ),
        When(v.Q_BRAKE_CAPT_TYPE, 1, Repeat(count, "configurations", gamma)),
        named(srs.M_LOADINGGAUGE, srs.N_AXLE, srs.M_AXLELOADCAT),
        Repeat(n_iter, "traction_systems", traction),
        Repeat(n_iter, "national_systems", name(srs.NID_NTC)),
        name(srs.M_AIRTIGHT),
    )


def rbc_contact(name: Naming) -> Item:
    return name(v.Q_RBCENTRY), When(v.Q_RBCENTRY, 2, map(name, (srs.NID_C, srs.NID_RBC, srs.NID_RADIO)))


def cabs(name: Naming) -> Item:
    return name(v.M_CAB_A_STATUS), name(v.Q_CAB_B), When(v.Q_CAB_B, 1, name(v.M_CAB_B_STATUS))


def common(name: Naming) -> Bodies:
    """The messages that are also packets, with the same content."""
    riu, rbc = (name(srs.NID_C), name(srs.NID_RIU)), (name(srs.NID_C), name(srs.NID_RBC))
    text = Text(name(srs.L_TEXT), name(srs.X_TEXT))
    return {
        1: ("General message", ()),
        3: ("Emergency brake command state", name(v.M_BRAKE_COMMAND_STATE)),
        4: ("Service brake command state", name(v.M_BRAKE_COMMAND_STATE)),
        5: ("Message to radio infill unit", (riu, Data())),
        6: ("Telegram from balise", Data()),
        7: ("Message from Euroloop", Data()),
        8: ("Message from radio infill unit", (riu, Data())),
        9: ("Message from RBC", (rbc, Data())),
        10: ("Message to RBC", (rbc, Data())),
        11: ("Driver's actions", name(v.M_DRIVERACTIONS)),
        13: ("Radio error", (rbc, name(srs.M_ERROR))),
        15: ("Information from cold movement detector", name(v.M_COLD_MVT)),
        16: ("Start displaying fixed text message", name(srs.Q_TEXT)),
        17: ("Stop displaying fixed text message", name(srs.Q_TEXT)),
        18: ("Start displaying plain text message", text),
        19: ("Stop displaying plain text message", text),
        22: ("DMI sound status", name(v.DMI_SOUND_STATUS)),
        23: ("DMI system status message", name(v.SYSTEM_STATUS_MESSAGE)),
        25: ("SR speed/distance entered by the driver", (name(v.D_SR), name(v.V_SR))),
        26: ("NTC selected", srs.NID_NTC),
        27: ("Safety critical fault in mode SL, NL or PS", ()),
        28: (
            "Virtual balise cover set by the driver",
            (name(srs.NID_VBCMK), name(srs.NID_C), name(srs.T_VBC)),
        ),
        29: ("Virtual balise cover removed by the driver", (name(srs.NID_C), name(srs.NID_VBCMK))),
        30: ("Sleeping input", name(v.M_SLEEPING)),
        31: ("Passive shunting input", name(v.M_PASSIVE_SHUNTING)),
        32: ("Non leading input", name(v.M_NON_LEADING)),
        33: ("Regenerative brake status", name(v.M_RB_STATUS)),
        34: ("Magnetic shoe brake status", name(v.M_MSB_STATUS)),
        35: ("Eddy current brake status", name(v.M_ECB_STATUS)),
        36: ("Electro pneumatic brake status", name(v.M_EP_STATUS)),
        37: ("Additional brake status", name(v.M_AB_STATUS)),
        39: ("Direction controller position", name(v.M_DIRECTION_CONTROLLER)),
        40: ("Traction status", name(v.M_TRACTION_STATUS)),
        41: ("Type of train data entry", name(v.M_TRAIN_DATA_ENTRY)),
        42: ("National system isolation", (srs.NID_NTC, name(v.M_NATIONAL_SYSTEM_ISOLATION))),
        43: ("Traction cut off command state", name(v.M_TCO_COMMAND_STATE)),
        255: ("Proprietary juridical data", Data()),
    }


def _plain(var: Var) -> Var:
    return var


_LAMBDA_TIMES = v.T_BRAKE_SERVICE, v.T_BRAKE_SERVICE.keyed("T_BRAKE_SERVICE_TO_SPEED")
_STM_INFORMATION = (
    (v.NID_STMX, v.NID_STMEVENT),
    When(v.NID_STMEVENT, 0, v.M_DISCSENDER, v.M_DISCTYPE, v.M_DISCREASON),
    When(v.NID_STMEVENT, 1, v.STM_SYSTEM_STATUS_MESSAGE),
    When(v.NID_STMEVENT, 2, v.NID_STMPACKET, Data()),
)
_MONITORING = v.M_SDMTYPE, v.M_SDMSUPSTAT, v.V_PERM, v.V_SBI, v.V_TARGET, v.D_TARGET, v.V_RELEASE, v.M_TTI
_CONDITION = (
    v.M_TRACKCOND_TI,
    When(v.M_TRACKCOND_TI, (0, 1, 9), v.D_MINSFE_TO_END),
    When(v.M_TRACKCOND_TI, range(2, 7), v.D_MINSRE_TO_END),
    When(v.M_TRACKCOND_TI, 7, srs.M_VOLTAGE, When(srs.M_VOLTAGE, _WITH_VOLTAGE, srs.NID_CTRACTION)),
    When(v.M_TRACKCOND_TI, 8, srs.M_CURRENT),
    When(v.M_TRACKCOND_TI, 9, srs.M_PLATFORM, srs.Q_PLATFORM),
    v.D_MAXSFE_TO_START,
)
_INTERFACES = (
    (v.Q_SERVICEBRAKEINTERFACE, v.Q_SERVICEBRAKEFEEDBACK),
    v.SPECIAL_BRAKES,
    (v.Q_SPECADDBRAKEINDADH, v.Q_TRACTIONCUTOFFINTERFACE),
)
MESSAGES: Bodies = {
    **common(_plain),
    2: ("Train data", train_data(_plain, (), _LAMBDA_TIMES)),
    12: ("Balise group error", (srs.NID_C, v.NID_ERRORBG, srs.M_ERROR)),
    14: ("STM information", _STM_INFORMATION),
    20: ("Speed and distance monitoring information", _MONITORING),
    21: ("DMI symbol status", v.DMI_SYMB_STATUS),
    24: ("RBC contact information entered by the driver", rbc_contact(_plain)),
    38: ("Cab status", cabs(_plain)),
    44: ("Lowest supervised speed within the MA", v.V_LSSMA),
    45: ("Track conditions", (v.Q_SCALE_TI, Repeat(v.N_TRACKCOND_TI, "conditions", _CONDITION))),
    46: ("Set speed", v.V_SETSPEED),
    47: ("Brake and traction interface configuration", _INTERFACES),
    48: ("Radio network ID entered by the driver", srs.NID_MN),
    49: ("Train running number entered by the driver", srs.NID_OPERATIONAL),
}

_RBC_CONTACT_3_0 = (
    v.Q_RBCENTRY_3_0,
    When(v.Q_RBCENTRY_3_0, (2, 3), srs.NID_C, srs.NID_RBC),
    When(v.Q_RBCENTRY_3_0, 3, srs.NID_RADIO),
)
ONLY_3_0: Bodies = {
    2: (MESSAGES[2][0], train_data(_plain, (), _LAMBDA_TIMES, reactions=True)),
    23: (MESSAGES[23][0], v.SYSTEM_STATUS_MESSAGE_3_0),
    24: (MESSAGES[24][0], _RBC_CONTACT_3_0),
    51: ("Remote shunting state", v.M_REMOTE_SHUNTING_STATE),
    54: ("Overall consist length", (v.Q_OVCONSISTLENGTH, When(v.Q_OVCONSISTLENGTH, 1, v.CONSIST_LENGTHS))),
}
"""The messages of v4.0.0 that SUBSET-153 5.3.1 changes or takes away for both reduced envelopes."""
