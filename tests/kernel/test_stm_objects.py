"""The indicators, buttons, sounds and supervision information of an STM (SUBSET-035 13)."""

import pytest

from evc.errors import InputError
from evc.ports import stm
from gateways.dmi.stm_layout import Position, StmLayout
from tests.support.dmi import Cab
from tests.support.scenario import play, run, scenario

LAMP = "{type: object, number: 1, position: B3, caption: '85'}"
BUTTON = "{type: object, number: 2, position: G1, caption: Frei, button: true}"


def send(report, nid=20):
    return f"{{stm: {{nid_stm: {nid}, send: {report}}}}}"


def in_sn(*steps):
    steps = ("{start_mission: {level: NTC, ntc: 20}}", "{wait_s: 1}", *steps, "{wait_s: 0.2}")
    return f"train: {{stm: [20, 21]}}\nsteps: [{', '.join(steps)}]"


def panel(*steps):
    return run(in_sn(*steps)).cycles[-1][2].display.national.panel


@pytest.mark.clause("SUBSET-035 13.2.1.1", "SUBSET-035 13.4.1.4", "SUBSET-035 13.4.3.2")
def test_only_the_active_stm_shows_moves_and_removes_its_objects():
    assert panel(send(LAMP, 21)) is None
    moved = LAMP.replace("B3", "C2")
    assert [each.position for each in panel(send(LAMP), send(BUTTON), send(moved)).objects] == ["C2", "G1"]
    assert [each.number for each in panel(send(LAMP), send(LAMP.replace("1,", "3,"))).objects] == [3]
    assert panel(send(LAMP), send("{type: delete_object, number: 1}")).objects == ()


@pytest.mark.clause("SUBSET-035 13.2.1.2", "SUBSET-035 13.2.1.3")
def test_the_objects_go_with_the_stm():
    silent = "{stm: {nid_stm: 20, link: silent}}"
    assert panel(send(LAMP), silent, "{wait_s: 1.5}").objects
    assert panel(send(LAMP), silent, "{wait_s: 2}") is None
    assert panel(send(LAMP), "{driver: {level: '1'}}") is None


@pytest.mark.clause("SUBSET-035 13.4.4.2", "SUBSET-035 13.4.4.3")
def test_push_and_release_reach_the_stm_in_order_at_any_speed_and_are_recorded():
    push = "{{driver: {{ntc_button: {{nid_stm: 20, number: 2, pressed: {}}}}}}}"
    steps = (
        send(BUTTON),
        "{move: {to_m: 5, speed_kmh: 10}}",
        push.format("true"),
        "{wait_s: 1}",
        push.format("false"),
    )
    result = run(in_sn(*steps))
    orders = [each.order for _, _, outputs in result.cycles for each in outputs.stm]
    pushed, released = (each for each in orders if isinstance(each, stm.ButtonEvent))
    assert (pushed.pressed, released.pressed, released.time_ms - pushed.time_ms) == (
        True,
        False,
        pytest.approx(1050, abs=60),
    )
    recorded = [each.variables.get("NID_STMPACKET") for each in result.records if each.message == 14]
    assert (recorded.count(32), recorded.count(34)) == (1, 2)
    assert "ntc_button" in play(in_sn(send(LAMP), push.format("true"))).failure


@pytest.mark.clause("SUBSET-035 13.4.5.1", "SUBSET-035 13.4.5.3", "SUBSET-035 13.4.5.4")
def test_two_sounds_play_at_a_time_until_they_end_or_are_stopped():
    horn = send("{type: sound, number: 1, segments: [[640, 200]], continuous: true}")
    bell = send("{type: sound, number: 2, segments: [[960, 500]]}")

    def sounding(*steps):
        return [sound.number for _, sound in panel(*steps).sounds]

    assert sounding(horn, bell) == [1, 2]
    assert sounding(horn, bell, "{wait_s: 2}") == [1]
    assert sounding(horn, bell, send("{type: sound, number: 1}")) == [2]


def test_a_layout_of_its_own_places_the_objects_that_name_a_number():
    numbered = send("{type: object, number: 5, position: 1, look: {flashing: fast}}")
    shown = run(in_sn(numbered)).cycles[-1][2].display
    own = StmLayout(20, (Position(400, 30, 80, 40, font=20, across="left"),), flashing="area")
    [unified], [placed] = Cab(shown).view.objects, Cab(shown, stm_layouts=(own,)).view.objects
    assert (unified.area, unified.font, unified.framed) == ((140, 271, 36, 36), 10, True)
    assert (placed.area, placed.font, placed.across, placed.framed) == ((400, 30, 80, 40), 20, 0, False)


def test_an_area_that_is_not_for_buttons_is_refused():
    with pytest.raises(InputError, match="F8, F9, C2"):
        scenario(in_sn(send(BUTTON.replace("G1", "B3"))))


def test_supervision_information_is_recorded_unless_only_its_distance_has_changed():
    told = "{{type: supervision, permitted: {{kmh: {}}}, distance_m: {}}}"
    result = run(in_sn(*(send(told.format(*each)) for each in ((85, 700), (85, 600), (70, 500)))))
    assert result.cycles[-1][2].display.national.panel.supervision.distance_m == 500
    assert [each.variables.get("NID_STMPACKET") for each in result.records].count(43) == 2
