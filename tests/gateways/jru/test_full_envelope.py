"""The messages of SUBSET-027 v4.0.0 that only envelope 3.0 has, bit by bit."""

import pytest

from evc.language.bits import to_bits
from evc.language.modes import Level, Mode
from evc.ports.juridical import PROPRIETARY, Header, Record
from evc.sim.runner import Simulation
from evc.world.reading import parse_scenario
from gateways.jru.wire import supplement
from gateways.jru.wire.encoding import encode
from gateways.jru.wire.subset027 import EDITION_3, EDITION_4
from tests.support import manoeuvre
from tests.support.line import document, group
from tests.support.variants import text_of

HEADER = Header(7, 48, Mode.SM, Level.L2, envelope="3.0")
HEADER_BITS = 19 + 38 + 77 + 10 + 128 + 24 + 7 + 3 + 5
RBC = {"Q_RBCENTRY": 2, "NID_C": 5, "NID_RBC": 9}
LENGTHS = [f"L_CONSIST{end}CABA{bound}" for end in ("FRONT", "REAR") for bound in ("NOM", "MIN", "MAX")]


@pytest.mark.parametrize(
    ("number", "variables", "expected"),
    [
        (11, {"M_DRIVERACTIONS": 8}, [(8, 8)]),
        (21, {"DMI_SYMB_STATUS": f"{1 << 109 | 1 << 14:x}"}, [(110, 1 << 109 | 1 << 14)]),
        (23, {"SYSTEM_STATUS_MESSAGE": 1 << 30}, [(31, 1 << 30)]),
        (24, RBC, [(2, 2), (10, 5), (14, 9)]),
        (24, {**RBC, "NID_RADIO": 77}, [(2, 3), (10, 5), (14, 9), (64, 77)]),
        (51, {"M_REMOTE_SHUNTING_STATE": 1}, [(1, 1)]),
        (54, {"Q_OVCONSISTLENGTH": 0}, [(1, 0)]),
        (
            54,
            {"Q_OVCONSISTLENGTH": 1, **dict(zip(LENGTHS, range(1, 7), strict=True))},
            [(1, 1), *((12, length_m) for length_m in range(1, 7))],
        ),
    ],
)
def test_the_bits_of_each_message(number, variables, expected):
    editions, _ = encode(Record(number, 0.0, HEADER, variables))
    bits, content = to_bits(editions.edition_4), "".join(f"{code:0{width}b}" for width, code in expected)
    assert (editions.edition_4[0], bits[HEADER_BITS - 5 : HEADER_BITS]) == (number, f"{17:05b}")
    assert bits[HEADER_BITS:] == content + "0" * (-(HEADER_BITS + len(content)) % 8)


def test_edition_3_3_0_records_sm_as_sh_and_its_selection_as_a_note():
    def older(number, **variables):
        return EDITION_3.read(encode(Record(number, 0.0, HEADER, variables))[0].edition_3, strict=False)

    symbols = older(21, DMI_SYMB_STATUS=f"{1 << 108 | 1 << 14:x}")
    assert (symbols["M_MODE"], symbols["DMI_SYMB_STATUS"]) == (3, 1 << 15)
    assert older(11, M_DRIVERACTIONS=8)["NID_MESSAGE"] == PROPRIETARY
    assert older(24, **RBC)["NID_RADIO"] == 2**64 - 1


@pytest.mark.parametrize("envelope", ["2.1", "2.2", "3.0"])
def test_the_envelope_reaches_the_recorder(envelope):
    editions, message = encode(Record(1, 0.0, Header(7, 33, Mode.SB, envelope=envelope)))
    sent = supplement.attach(message, supplement.Supplement(bytes(8), 1, True, False, editions))
    assert supplement.detach(sent).editions.envelope == envelope


def test_a_manoeuvre_is_recorded():
    steps = [{"wait_s": 1}, {"driver": "exit_manoeuvre"}, {"wait_s": 1}]
    onboard = {"envelope": "3.0", "engine_length_m": 20}
    data = document([group(1, 100)], steps, manoeuvre.IN_SM, {"version": "3.0"}, onboard=onboard)
    cycles = Simulation(parse_scenario(text_of(data))).cycles()
    records = [record for *_, outputs in cycles for record in outputs.records]
    read = [EDITION_4["3.0"].read(encode(record)[0].edition_4, strict=False) for record in records]
    assert [each["NID_MESSAGE"] for each in read] == [record.message for record in records]

    def values(name):
        return [each[name] for each in read if name in each]

    assert [code for code in values("M_DRIVERACTIONS") if code in (8, 9)] == [8, 9]
    assert values("M_REMOTE_SHUNTING_STATE") == [1, 0]
    assert [values(name) for name in LENGTHS] == [[0], [0], [0], [200], [198], [203]]
    assert any(bits & 1 << 14 and bits & 1 << 108 for bits in values("DMI_SYMB_STATUS"))
    assert "T_BRAKE_SERVICE_REACT" in values("configurations")[0][0]
