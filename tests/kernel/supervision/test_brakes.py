"""Brake command handling (3.14.1, 4.12) and the protections against unwanted movement."""

import csv
from pathlib import Path

import pytest

from evc.kernel.core.log import EventLog
from evc.kernel.driver.panel import Panel
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.supervision.protection import Protections
from evc.kernel.tables.brake_reasons import REVOKED_BY_A_TURN, Reason
from evc.language.modes import Mode
from evc.ports.braking import BrakeSettings
from evc.ports.odometry import Odometry, Reading
from evc.ports.vehicle import Cab, Direction, VehicleInputs

clause = pytest.mark.clause
TABLE = list(
    csv.DictReader(Path(__file__).with_name("brake-reason-on-mode-entry.csv").read_text().splitlines())
)

REASONS = [reason for reason in Reason if reason is not Reason.CONSIST_LENGTH_LOST]
INTO_SM = {
    Reason.SPEED: "TBR",
    Reason.ROLL_AWAY: "M[2]",
    Reason.UNAUTHORISED_DIRECTION: "M[2]",
    Reason.STANDSTILL: "R",
    Reason.LINKING: "M[2]",
    Reason.GROUP_MESSAGE: "M[2]",
    Reason.RAMS: "M[2]",
    Reason.PT_DISTANCE: "R",
    Reason.TRAIN_DATA_CHANGED: "R",
    Reason.TEXT_UNACKNOWLEDGED: "M",
    Reason.STM_NATIONAL_TRIP: "R",
}
"""The file has the table of envelopes 2.1 and 2.2. The full on-board adds this column, and the row below."""
LENGTH_LOST = {"reason": "Safe consist length lost", "NP": "R", "SB": "R", "SH": "R", "TR": "M"}
ROWS = [*zip(TABLE, REASONS, strict=False), (LENGTH_LOST, Reason.CONSIST_LENGTH_LOST)]


class Desk:
    def __init__(self, **settings):
        self.panel = Panel()
        self.brakes = Brakes(BrakeSettings(**settings), self.panel, EventLog())
        self.protections = Protections(self.brakes, settings.get("direction_controller", True))
        self.now_s = 0.0

    def cycle(self, standstill, press=False, applied=True, seconds=2.0):
        """Returns the requests that stand afterwards."""
        queue = self.panel.acknowledgements
        self.now_s += seconds
        if press:
            queue.answer(queue.present(self.now_s).id)
        self.brakes.step(self.now_s, standstill, applied)
        queue.present(self.now_s)
        return queue.subjects

    def roll(self, mode, direction, *places_m, cab=Cab.A, allowed_m=2.0):
        for at_m in places_m:
            orientation = -1 if cab is Cab.B else 1
            vehicle = VehicleInputs(cab, direction)
            self.protections.step(mode, Odometry(Reading(at_m)), vehicle, orientation, allowed_m)
        return self.brakes.reasons


@clause("3.14.1.11", "4.12.1.2", "4.12.1.2 [1]")
@pytest.mark.parametrize(("row", "reason"), ROWS, ids=[row["reason"] for row, _ in ROWS])
def test_each_cell_of_the_table_of_mode_changes(row, reason):
    for entered in Mode:
        cell = INTO_SM.get(reason) if entered is Mode.SM else row.get(entered)
        for left in (Mode.SR, Mode.PT) if cell else ():
            brakes = Desk().brakes
            brakes.apply(reason)
            brakes.mode_changed(left, entered)
            revoked = cell == "R" or (cell == "M[1]" and left is Mode.PT)
            assert brakes.stands(reason) != revoked, (left, entered)


@clause("4.12.1.2 [2]")
def test_a_turn_revokes_the_reasons_with_the_footnote():
    assert set(REVOKED_BY_A_TURN) == {reason for reason, cell in INTO_SM.items() if cell == "M[2]"}


@clause("3.14.1.6", "3.14.1.7", "3.14.1.8")
@pytest.mark.parametrize("reason", [Reason.LINKING, Reason.GROUP_MESSAGE, Reason.RAMS, Reason.RADIO_CONTACT])
def test_a_reason_that_ends_at_standstill(reason):
    desk = Desk()
    desk.brakes.apply(reason)
    assert (desk.cycle(standstill=False), desk.brakes.service) == ((), True)
    assert (desk.cycle(standstill=True), desk.brakes.service) == ((), False)


@clause("3.14.1.5", "3.14.1.7.1", "3.14.1.7.2", "3.14.1.7.4", "3.14.1.9")
@pytest.mark.parametrize(
    "reason",
    [
        *(Reason.ROLL_AWAY, Reason.UNAUTHORISED_DIRECTION, Reason.STANDSTILL, Reason.RV_DISTANCE),
        *(Reason.PT_DISTANCE, Reason.TRAIN_DATA_CHANGED, Reason.MOVED_IN_SR_DATA_ENTRY),
    ],
)
def test_a_reason_that_the_driver_acknowledges_at_standstill(reason):
    desk = Desk()
    desk.brakes.apply(reason)
    assert [desk.cycle(standstill) for standstill in (False, True, False, True)] == [(), ("brake",)] * 2
    assert desk.brakes.reasons == (reason,)
    assert (desk.cycle(True, press=True), desk.brakes.reasons) == ((), ())


@clause("3.14.1.10", "3.14.1.10.1")
def test_each_clause_takes_one_acknowledgement():
    desk = Desk()
    for reason in (Reason.ROLL_AWAY, Reason.UNAUTHORISED_DIRECTION, Reason.PT_DISTANCE):
        desk.brakes.apply(reason)
    assert desk.cycle(True) == ("brake", "brake")
    assert (desk.cycle(True, press=True), desk.brakes.reasons) == (("brake",), (Reason.PT_DISTANCE,))
    assert (desk.cycle(True, press=True), desk.brakes.service) == ((), False)


@clause("3.14.1.11.1", "3.14.1.11.2")
def test_a_mode_change_takes_the_acknowledgement_away_with_its_last_reason():
    desk = Desk()
    desk.brakes.apply(Reason.ROLL_AWAY)
    desk.brakes.apply(Reason.UNAUTHORISED_DIRECTION)
    desk.cycle(True)
    desk.brakes.mode_changed(Mode.FS, Mode.SH)
    assert (desk.cycle(True), desk.brakes.service) == (("brake",), True)
    desk.brakes.mode_changed(Mode.SH, Mode.SB)
    assert (desk.cycle(True), desk.brakes.service) == ((), False)


@clause("3.14.1.2")
@pytest.mark.parametrize("applied", [True, False])
def test_the_emergency_brake_follows_a_service_brake_that_fails(applied):
    desk = Desk()
    desk.brakes.apply(Reason.LINKING)
    found = []
    for seconds in (1, 1.9, 0.2):
        desk.cycle(False, applied=applied, seconds=seconds)
        found.append(desk.brakes.emergency)
    assert found == [False, False, not applied]
    desk.cycle(True)
    assert not desk.brakes.emergency


@clause("3.13.10.2.3")
def test_without_its_interface_every_service_brake_is_an_emergency_brake():
    brakes = Desk(service_brake_interface=False).brakes
    brakes.apply(Reason.LINKING)
    assert (brakes.service, brakes.emergency) == (False, True)


@clause("3.14.2.2", "3.14.2.3", "3.14.2.4")
@pytest.mark.parametrize("cab", [Cab.A, Cab.B])
@pytest.mark.parametrize("direction", Direction)
@pytest.mark.parametrize("forward", [True, False])
def test_moving_against_the_controller_brakes_beyond_the_roll_away_distance(cab, direction, forward):
    desk, way = Desk(), 1 if forward == (cab is Cab.A) else -1
    assert desk.roll(Mode.SH, direction, 0, way, 2 * way, cab=cab) == ()
    free = direction is (Direction.FORWARD if forward else Direction.BACKWARD)
    assert desk.roll(Mode.SH, direction, 2.01 * way, cab=cab) == (() if free else (Reason.ROLL_AWAY,))


@clause("3.14.2.4")
def test_the_distance_counts_from_where_the_conflict_began():
    assert Desk().roll(Mode.SH, Direction.FORWARD, 0, 50, 48.5, 49.5, 48.1) == ()
    assert Desk().roll(Mode.SH, Direction.FORWARD, 0, 50, 48.5, 49.5, 47.9) == (Reason.ROLL_AWAY,)
    assert Desk().roll(Mode.SH, Direction.FORWARD, 0, 50, 48.5, 60, 58.5) == ()
    assert Desk().roll(Mode.SH, Direction.NEUTRAL, 0, 1, 900, allowed_m=None) == ()
    assert Desk(direction_controller=False).roll(Mode.SH, Direction.NEUTRAL, 0, 1, 900) == ()


@clause("3.14.3.1", "3.14.3.2")
@pytest.mark.parametrize("mode", ["FS", "LS", "OS", "SR", "PT", "RV", "SH", "UN"])
def test_each_mode_has_its_authorised_direction(mode):
    forwards = Desk().roll(Mode(mode), Direction.FORWARD, 0, 1, 2.1)
    backwards = Desk().roll(Mode(mode), Direction.BACKWARD, 0, -1, -2.1)
    assert forwards == (Reason.UNAUTHORISED_DIRECTION,) * (mode in ("PT", "RV"))
    assert backwards == (Reason.UNAUTHORISED_DIRECTION,) * (mode in ("FS", "LS", "OS", "SR"))


@clause("3.14.2.6", "3.14.2.7", "3.14.3.4", "3.14.3.5", "4.4.7.1.5.1", "4.4.7.1.5.3")
@pytest.mark.parametrize(
    ("mode", "direction"),
    [(Mode.SH, Direction.NEUTRAL), (Mode.FS, Direction.BACKWARD), (Mode.SB, Direction.FORWARD)],
)
def test_the_driver_is_told_and_the_count_starts_again_after_the_release(mode, direction):
    desk = Desk()
    assert len(desk.roll(mode, direction, 0, -3, -10)) == 1
    assert [text.text for text in desk.panel.messages.update(0.0, mode, True)] == ["Runaway movement"]
    desk.cycle(True)
    desk.cycle(True, press=True)
    assert desk.roll(mode, direction, -10, -11, -11.9) == ()
    assert len(desk.roll(mode, direction, -12.1)) == 1
