"""What a line may hold beyond speeds, gradients and signals, as the on-board takes it."""

import pytest

from evc.language.decoding import decode_telegram
from evc.language.packets.national import DEFAULT_NATIONAL_VALUES, NationalValuesOrder
from evc.language.version import V2_2, Version
from evc.world.reading import load_scenario
from tests.support.lines import START, assert_ceiling, line, on_line, passes, saved, signals, steps

LEVELS = pytest.mark.parametrize("level", "12")


@LEVELS
def test_restrictions_hold_exactly_even_past_the_ten_of_a_message(tmp_path, level):
    restrictions = [
        {"from_m": 200 + 60 * n, "to_m": 230 + 60 * n, "kmh": 43 + 5 * (n % 3)} for n in range(14)
    ]
    document = line(1300, 70, level, restrictions=restrictions, train={"length_m": 10})
    journey = passes(saved(tmp_path, document))
    assert [journey.at(each["from_m"] + 15).ceiling_kmh for each in restrictions] == pytest.approx(
        [40 + 5 * (n % 3) for n in range(14)]
    )
    assert journey.at(1100).ceiling_kmh == pytest.approx(70)


@pytest.mark.parametrize("version", ["1.1", "2.0"])
@pytest.mark.parametrize(
    ("train", "kmh"),
    [
        ({}, 100),
        ({"cant_deficiency_mm": 165}, 120),
        ({"brake_position": "freight_G", "cant_deficiency_mm": 150}, 65),
    ],
)
def test_a_train_gets_the_speed_of_its_category(tmp_path, version, train, kmh):
    speeds = [{"from_m": 0, "kmh": 100, "categories": {"150": 123, "freight_G": 69}}]
    script = [
        START,
        {"drive": {"to_m": 40}},
        {"expect": {"ceiling_kmh": kmh, "system_version": int(version[0])}},
    ]
    passes(on_line(tmp_path, line(speeds=speeds, version=version), *script, train=train))


@LEVELS
def test_crossings_are_passed_at_their_speed_and_after_a_stop_where_asked(tmp_path, level):
    crossings = [{"at_m": 200}, {"at_m": 400, "protected": False, "kmh": 22}]
    crossings.append({"at_m": 700, "protected": False, "stop": True})
    journey = passes(saved(tmp_path, line(900, 60, level, crossings=crossings, signals=signals(30, 680))))
    assert journey.at(205).ceiling_kmh == pytest.approx(60)
    assert journey.at(405).ceiling_kmh == journey.at(705).ceiling_kmh == pytest.approx(20)
    assert 650 < journey.halts_m()[0] < 700


def test_a_crossing_just_beyond_a_signal_is_told_again_when_that_clears(tmp_path):
    document = line(900, 60, signals=signals(30, 100, 300), crossings=[{"at_m": 330, "protected": False}])
    script = [
        START,
        {"drive": {"to_m": 50}},
        {"signal": {"C": "danger"}},
        {"drive": {"to_m": 280, "stop": True}},
    ]
    script += [{"signal": {"C": "proceed"}}, {"drive": {"to_m": 332}}, {"expect": {"ceiling_kmh": 20}}]
    passes(on_line(tmp_path, document, *script))


@pytest.mark.parametrize(("level", "signal_m"), [("1", 309), ("2", 365)])
def test_a_group_on_a_crossing_keeps_its_speed_and_does_not_trip_the_train(tmp_path, level, signal_m):
    crossings = [{"at_m": 300, "length_m": 30, "protected": False}]
    journey = passes(
        saved(tmp_path, line(450, 60, level, crossings=crossings, signals=signals(30, signal_m)))
    )
    assert journey.at(325).ceiling_kmh == pytest.approx(20)


@LEVELS
def test_the_train_runs_on_sight_and_then_shunts(tmp_path, level):
    modes = [
        {"from_m": 250, "to_m": 450, "mode": "OS", "kmh": 27},
        {"from_m": 800, "to_m": 900, "mode": "SH"},
    ]
    journey = passes(saved(tmp_path, line(900, 60, level, modes=modes, signals=signals(30, 350))))
    assert [mode for _, mode in journey.changes("mode")][-4:] == ["FS", "OS", "FS", "SH"]
    assert (journey.at(400).mode, journey.at(400).ceiling_kmh) == ("OS", pytest.approx(25))
    assert (journey.at(470).mode, journey.at(810).mode) == ("FS", "SH")


@pytest.mark.parametrize(("level", "version"), [("1", "1.0"), ("2", "1.1"), ("1", "2.1"), ("2", "2.2")])
def test_texts_conditions_and_national_values_in_each_version(tmp_path, level, version):
    texts = [
        {"at_m": 200, "text": "Gleis 'B' für Zug=1", "length_m": 100},
        {"at_m": 210, "text": "x" * 80, "acknowledge": True},
    ]
    document = line(600, 60, level, version=version, nid_c=82, texts=texts, signals=signals(300))
    document["national_values"] = {"v_nvstff_kmh": 34, "t_nvcontact_s": 20, "m_nvcontact": "trip"}
    document["conditions"] = [{"from_m": 450, "to_m": 470, "kind": "lower_pantograph"}]
    document["modes"] = [{"from_m": 550, "to_m": 600, "mode": "OS"}]
    journey = passes(saved(tmp_path, document))
    assert (journey.at(60).mode, journey.at(60).ceiling_kmh) == ("SR", pytest.approx(30))
    assert journey.at(190).texts == journey.at(310).texts == ()
    assert journey.at(250).texts == ("Gleis 'B' für Zug=1",)
    assert any("text" in status.ack for *_, status in journey.samples)
    ahead_m = [(at_m + each.start_m, at_m + each.end_m) for at_m, each in journey.conditions]
    assert ahead_m[0] == pytest.approx((450, 470), abs=15)
    assert journey.at(560).mode == "OS"
    assert {decode_telegram(bytes.fromhex(each.hex), V2_2).version for each in journey.telegrams} == {
        Version.parse(version)
    }


def test_national_values_that_are_not_given_are_the_defaults(tmp_path):
    balises = load_scenario(saved(tmp_path, line(national_values={}))).line.transmitters
    packets = [
        packet for each in balises for packet in decode_telegram(bytes.fromhex(each.hex), V2_2).packets
    ]
    [order] = [packet for packet in packets if isinstance(packet, NationalValuesOrder)]
    assert order.values == DEFAULT_NATIONAL_VALUES


@LEVELS
def test_more_speeds_than_a_message_holds_are_each_supervised_where_they_hold(tmp_path, level):
    speeds = steps("kmh", *((100 * n, (61, 84, 73, 99)[n % 4]) for n in range(60)))
    document = line(6000, level=level, speeds=speeds, signals=signals(30), train={"length_m": 5})
    script = [{"start_mission": {"level": level}}, {"move": {"to_m": 3500, "speed_kmh": 55}}]
    script[1:1] = [{"drive": {"to_m": 30}}]
    assert assert_ceiling(
        passes(on_line(tmp_path, document, *script, train={"length_m": 5}), check=False), document
    )
