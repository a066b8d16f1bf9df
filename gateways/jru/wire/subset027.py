"""The messages of SUBSET-027: v3.3.0, and v4.0.0 whole or with the exceptions of SUBSET-153 5.3."""

from evc.language.bits import BYTES, Case, Item, Layout, Length, OneOf, Padding, Reserved, Sized, Var, When
from evc.language.bits.nodes import Block
from evc.language.layouts import variables as srs
from evc.language.layouts import version3 as srs3
from gateways.jru.wire import variables as v
from gateways.jru.wire.bodies import MESSAGES, ONLY_3_0, Bodies

HEADER_BYTES = 39
"""Of a v3.3.0 message; its last four bits belong to what follows."""
STATE = v.V_TRAIN, v.DRIVER_ID, srs.NID_ENGINE, v.M_VERSION, v.M_LEVEL
_POSITION_4 = v.SOLR_POSITION, v.Q_LRBG, When(v.Q_LRBG, 2, v.LRBG_POSITION)
"""SUBSET-027 4.2.3.5."""


class Form:
    """One edition, for one envelope (SUBSET-027 4.2.2.1, 4.2.2.2)."""

    def __init__(self, edition: str, position: Item, mode: Var, bodies: Bodies) -> None:
        header = v.DATE_AND_TIME, position, STATE, mode
        cases = {
            number: Case(title, Sized(v.NID_MESSAGE, Length(v.L_MESSAGE, BYTES), header, body, Padding()))
            for number, (title, body) in sorted(bodies.items())
        }
        self.edition = edition
        self.mode_bits = mode.bits
        self.layout = Layout(OneOf(v.NID_MESSAGE, cases, "message"))
        self.header = Layout(v.NID_MESSAGE, v.L_MESSAGE, header, open_ended=True)
        """The start of any message, whatever follows."""
        self.variables = {
            number: {var.key: var for var in Block(body).variables()} for number, (_, body) in bodies.items()
        }
        """The complementary variables of each message."""
        self._bodies = bodies
        self._after: dict[tuple[int, int], Layout] = {}

    def body(self, number: int, header_bits: int) -> Layout:
        """Reads the complementary variables of a whole message, and passes over its header."""
        key = number, header_bits
        if key not in self._after:
            self._after[key] = Layout(Reserved(header_bits), self._bodies[number][1], Padding())
        return self._after[key]


def _bodies_4(actions: Var, symbols: Var) -> Bodies:
    changed = {11: actions, 21: symbols, 23: v.SYSTEM_STATUS_MESSAGE_4}
    return {
        **MESSAGES,
        **{number: (MESSAGES[number][0], var) for number, var in changed.items()},
        50: ("Train integrity information", v.M_TRAIN_INTEGRITY_INFO),
        52: ("Odometer accuracy monitoring error", srs.M_ERROR_2_2),
    }


_BODIES_2_1 = _bodies_4(v.M_DRIVERACTIONS_2_1, v.DMI_SYMB_STATUS_2_1)
_BODIES_2_2: Bodies = {
    **_bodies_4(v.M_DRIVERACTIONS_2_2, v.DMI_SYMB_STATUS_2_2),
    53: ("Target advice speed", v.V_TARGETADVICESPEED),
}
_BODIES_3_0: Bodies = {
    **_BODIES_2_2,
    **_bodies_4(v.M_DRIVERACTIONS_3_0, v.DMI_SYMB_STATUS_3_0),
    **ONLY_3_0,
}

TITLES = {number: title for number, (title, _) in _BODIES_3_0.items()}
FORM_3 = Form("3.3.0", v.POSITION, srs.M_MODE, MESSAGES)
FORMS_4 = {
    "2.1": Form("4.0.0", _POSITION_4, srs.M_MODE, _BODIES_2_1),
    "2.2": Form("4.0.0", _POSITION_4, srs.M_MODE_2_2, _BODIES_2_2),
    "3.0": Form("4.0.0", _POSITION_4, srs3.M_MODE, _BODIES_3_0),
}
HEADER, EDITION_3 = FORM_3.header, FORM_3.layout
EDITION_4 = {envelope: form.layout for envelope, form in FORMS_4.items()}


def stated_length(start: bytes | bytearray) -> int:
    """L_MESSAGE, from the first three bytes of a message of either edition."""
    return start[1] << 3 | start[2] >> 5
