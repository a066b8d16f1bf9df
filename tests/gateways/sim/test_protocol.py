"""The lines of the Open Rails protocol, and what they mean."""

import pytest

from evc.language.codecs import BALISE
from evc.language.modes import Level, Mode
from evc.ports.display import Display, Speeds
from evc.ports.status import Status
from evc.ports.vehicle import VehicleCommands
from evc.world.carried import CarriedTrain
from gateways.sim import outputs
from gateways.sim.inputs import Readings
from gateways.sim.protocol import MAX_LINE_BYTES, MAX_PATTERNS, Exchange, Item, Refused, matches


@pytest.mark.parametrize(
    ("pattern", "matched"),
    [
        *((each, True) for each in ("etcs::emergency", "+::emergency", "etcs::+", "etcs::*", "*", "+::+")),
        *((each, False) for each in ("+", "etcs", "emergency", "+::+::+", "etcs::emer*", "asfa::*", "")),
    ],
)
def test_a_plus_is_one_level_and_a_star_all_the_rest(pattern, matched):
    assert matches(pattern, "etcs::emergency") == matched


def test_a_value_is_published_once_registered_for_and_then_on_each_change():
    exchange = Exchange(["speed"], {"a::x": "1", "a::y": "1"})

    def after(line, **values):
        assert list(exchange.feed(line)) == []
        exchange.publish({f"a::{name}": value for name, value in values.items()})
        return exchange.take_output()

    assert after(b"", x="2") == b"register(speed)\n"
    assert after(b"register(+::x)\r\n", x="2", y="2") == b"a::x=2\n"
    assert after(b"get(a::y)\n", y="3") == b"a::y=2\n"
    assert after(b"register(a::*)\n", x="4") == b"a::x=2\na::y=3\na::x=4\n"
    assert after(b"unregister(a::*)\n", x="5", y="5") == b"a::x=5\n"


def test_a_line_is_a_call_only_if_a_bracket_comes_before_any_equals_sign():
    exchange = Exchange([], {})
    data = b"\xef\xbb\xbfa=f(x)\r\nnoretain(b=1)\nrequest_module(c=2)\nnonsense\n\nd = 3 \n"
    taken = [item for byte in data for item in exchange.feed(bytes([byte]))]
    assert taken == [Item("a", "f(x)"), Item("b", "1", retained=False), Item("d", "3")]


def test_a_line_or_a_pattern_beyond_the_limits_is_refused_and_the_next_is_read():
    exchange = Exchange([], {})
    assert list(exchange.feed(b"speed=" + b"1" * 50 * MAX_LINE_BYTES)) == []
    refused, item = exchange.feed(b"1\nspeed=2\n")
    assert isinstance(refused, Refused) and item == Item("speed", "2")
    (refused,) = exchange.feed(b"".join(b"register(%d)\n" % n for n in range(MAX_PATTERNS + 1)))
    assert "limit of 1000 patterns" in refused.cause


class Heard:
    def __init__(self, *lines, after_s=0.0):
        self.train, self.restarts = CarriedTrain(0.0, 1.0), []
        self.readings = Readings(self.train, lambda: self.restarts.append(True))
        for item in Exchange([], {}).feed("".join(f"{line}\n" for line in lines).encode()):
            self.readings.take(item, after_s)


@pytest.mark.parametrize(
    ("lines", "after_s", "position_m", "motion"),
    [
        (["distance=0", "speed=36", "distance=5"], 0, 5, 1),
        (["distance=0", "speed=36", "distance=-5"], 0, -5, -1),
        (["distance=7000", "speed=36", "distance=7005"], 0, 5, 1),
        (["distance=30", "distance=31"], 0, 1, 0),
        (["speed=36", "distance=5"], 0, 5, 1),
        (["distance=5", "speed=36"], 10, 5, 1),
        (["speed=36", "distance=5", "speed=0.08"], 0, 5, 0),
        (["speed=36", "distance=5", "speed=0", "controller::direction=-1", "speed=1"], 0, 5, -1),
        (["train_orientation=-1", "speed=1"], 0, 0, -1),
    ],
)
def test_the_distance_counts_from_where_the_train_stood_and_gives_the_direction(
    lines, after_s, position_m, motion
):
    heard = Heard(*lines, after_s=after_s)
    odometry = heard.train.odometry()
    assert (odometry.reading.position_m, odometry.motion, heard.restarts) == (position_m, motion, [])


@pytest.mark.parametrize("leap", ["distance=0.1", "distance=9000"])
def test_a_leap_of_the_distance_is_a_restart(leap):
    heard = Heard("speed=36", "distance=150", "noretain(etcs::telegram=01)", leap)
    assert heard.restarts == [True] and heard.train.position_m == 0 and not heard.readings.balises


def test_the_desk_is_open_in_cab_a_and_forward_until_the_simulator_says_otherwise():
    inputs = Heard().train.inputs
    assert (inputs.cab, inputs.direction, inputs.isolation) == ("A", "forward", False)
    inputs = Heard(
        "train_orientation=-1", "controller::direction=0", "etcs::isolated=1", "cruise_speed=79.6"
    ).train.inputs
    assert (inputs.cab, inputs.direction, inputs.isolation, inputs.set_speed_kmh) == (
        "B",
        "neutral",
        True,
        80,
    )
    assert Heard("master_key=0", "train_orientation=1").train.inputs.cab == "closed"


def test_a_telegram_is_filled_and_lies_at_the_latest_distance():
    data = BALISE.encode_notation("65: Q_DIR=1 Q_SCALE=1 NID_TSR=1 D_TSR=100 L_TSR=200 Q_FRONT=0 V_TSR=8")
    # A header of 50 bits, the packet's 71, and packet 255.
    bits = f"{int.from_bytes(data):0{len(data) * 8}b}"[: 50 + 71 + 8]
    event, retained = f"noretain(etcs::telegram={bits})", f"etcs::telegram={bits}"
    balises = Heard(
        "distance=0", "distance=12", event, event, "distance=15", retained, retained
    ).readings.balises
    assert [each.at.position_m for each in balises] == [12, 12, 15]
    assert BALISE.decode(bytes.fromhex(balises[0].hex))["fields"] == BALISE.decode(data)["fields"]


@pytest.mark.parametrize(
    "line", ["speed=1,5", "speed=nan", "distance=1e400", "speed=601", "speed=", "master_key=2"]
)
def test_a_bad_number_is_refused_by_name(line):
    with pytest.raises(ValueError, match=f"^{line.partition('=')[0]}: "):
        Heard(line)


def test_bits_that_are_no_telegram_count_as_a_balise_that_could_not_be_read():
    heard = Heard()
    with pytest.raises(ValueError, match="characters 0 and 1"):
        heard.readings.take(Item("etcs::telegram", "01x"), 0)
    assert [each.hex for each in heard.readings.balises] == [None]


def test_modes_and_levels_have_the_numbers_of_the_protocol():
    def told(status, name):
        return outputs.values(VehicleCommands(), status, Display())[f"etcs::{name}"]

    numbers = {"FS": 0, "LS": 1, "OS": 2, "SR": 3, "SH": 4, "UN": 5, "PS": 6, "SL": 7, "SB": 8, "TR": 9}
    numbers |= {"PT": 10, "SF": 11, "IS": 12, "NP": 13, "NL": 14, "SN": 15, "RV": 16, "AD": 17, "SM": 18}
    assert [told(Status(mode), "mode") for mode in Mode] == [str(numbers[mode]) for mode in Mode]
    levels = (Level.L0, Level.L1, Level.L2, Level.NTC, None)
    assert [told(Status(Mode.SB, level), "level") for level in levels] == ["0", "1", "2", "4", "5"]


def test_speeds_have_a_point_and_no_exponent():
    status = Status(Mode.FS, permitted_kmh=100.0, target_distance_m=12345.678)
    told = outputs.values(VehicleCommands(), status, Display(Speeds(intervention_kmh=105.5)))
    names = ("vperm", "vsbi", "vtarget", "dtarget", "supervision")
    assert [told[f"etcs::{name}"] for name in names] == ["100", "105.5", "0", "12345.68", "NoS"]
