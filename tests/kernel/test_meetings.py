"""Meetings of two functions whose outcome no expectation of a scenario can see."""

import pytest

from evc.language.modes import Mode
from tests.support.line import (
    ACKNOWLEDGE,
    LEVEL_2,
    NO_REACTION,
    STOP,
    conditions,
    document,
    expect,
    group,
    linking,
    ma,
    move,
    profiles,
    radio,
    wait,
)
from tests.support.scenario import run
from tests.support.variants import text_of

clause = pytest.mark.clause
SOUND_HORN, LOWER_PANTOGRAPH = 2, 3
START = group(1, 10, ma(1500), *profiles(), conditions((60, 500, LOWER_PANTOGRAPH)))
DANGER = group(2, 30, ma(0, v_main=0))


def last(groups, *steps, **keys):
    return run(text_of(document(groups, steps, **keys))).cycles[-1][2]


@clause("4.8.4.2", "3.7.3.1")
def test_a_horn_that_trip_rejects_deletes_no_stored_condition():
    outputs = last([START, DANGER, group(3, 50, conditions((400, 10, SOUND_HORN)))], move(80))
    assert outputs.status.mode is Mode.TR and len(outputs.vehicle.conditions) == 1


@clause("4.4.13.1.6")
def test_a_change_of_cab_in_trip_ends_the_conditions_of_the_former_direction():
    stopped = [move(75), STOP]
    assert last([START, DANGER], *stopped).vehicle.conditions
    outputs = last([START, DANGER], *stopped, {"cab": "B"}, wait(1), ACKNOWLEDGE, expect(mode="PT"))
    assert (outputs.vehicle.conditions, outputs.display.indications.conditions) == ((), ())


@clause("3.13.10.2.6", "4.6.3 [11]")
def test_a_group_whose_window_opens_exactly_at_the_eoa_is_the_cause_of_the_trip():
    links = linking((110, 2, NO_REACTION), accuracy=10)
    authority = radio(3, ma(100, level=2, danger=(200, 40)), *profiles(), links)
    steps = [move(20), authority, move(105, 10), expect(mode="FS", monitoring="RSM"), move(112, 10)]
    result = run(text_of(document([group(1, 10), group(2, 110, balises=1)], steps, start=LEVEL_2)))
    assert [each.clause for each in result.diagnostics if each.event == "mode_changed"][-1] == "4.6.3 [11]"
