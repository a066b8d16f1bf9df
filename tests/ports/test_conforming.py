"""A value that a program builds by hand is taken as meant, or refused by name."""

import re
from typing import get_args

import msgspec
import numpy
import pytest

from evc.api import Train
from evc.errors import InputError
from evc.language.modes import Level
from evc.ports import driver
from evc.ports.balise import Balise, LoopTelegram
from evc.ports.cycle import Inputs, Outputs
from evc.ports.driver import Action, EnterSrData, EnterTrainData, EnterTrainNumber, Press, SelectLevel
from evc.ports.health import Health, LinkState
from evc.ports.odometry import Odometry, Reading
from evc.ports.radio import Peer, Received
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import Cab, Direction, VehicleInputs
from tests.support.needs import ROOT


def exactly(value):
    """With the types, since an enumeration's member equals its text."""
    return repr(value)


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ({"driver": (Press(action="start"),)}, {"driver": (Press(Action.START),)}),
        ({"driver": Press("START")}, {"driver": (Press(Action.START),)}),
        (
            {"driver": [SelectLevel(2), EnterTrainNumber(12)]},
            {"driver": (SelectLevel(Level.L2), EnterTrainNumber("12"))},
        ),
        ({"driver": iter([EnterSrData(40.0, numpy.int64(9))])}, {"driver": (EnterSrData(40, 9),)}),
        (
            {"vehicle": VehicleInputs(cab="a", direction="forward", sleeping=numpy.True_, isolated_ntc=[3])},
            {"vehicle": VehicleInputs(Cab.A, Direction.FORWARD, sleeping=True, isolated_ntc=(3,))},
        ),
        ({"health": Health(btm="down")}, {"health": Health(btm=LinkState.DOWN)}),
        ({"odometry": Odometry(Reading(numpy.float32(2)))}, {"odometry": Odometry(Reading(2.0))}),
        ({"odometry": Odometry(speed_mps=-3.0)}, {"odometry": Odometry(speed_mps=3.0, motion=-1)}),
    ],
)
def test_a_plain_value_is_taken_as_meant(given, meant):
    assert exactly(Inputs(**given)) == exactly(Inputs(**meant)) != exactly(Inputs())


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (
            lambda: Balise(Reading(), hex=b"\xa0"),
            "Balise.hex: b'\\xa0' is not hexadecimal text; give the .hex()",
        ),
        (lambda: LoopTelegram(Reading(), "0xA0"), "LoopTelegram.hex: '0xA0' is not hexadecimal text"),
        (lambda: Inputs(balises=[Balise(100.0, None)]), "Inputs.balises[0].at: 100.0 is not a Reading"),
        (lambda: Inputs(driver=[Press("strat")]), "Inputs.driver[0].action: 'strat' is not one of start,"),
        (lambda: Inputs(driver=["start"]), "Inputs.driver[0]: 'start' is not a Press or"),
        (lambda: Inputs(driver="start"), "Inputs.driver: 'start' is not a tuple"),
        (
            lambda: Inputs(driver=[EnterTrainData({"length_m": 9})]),
            "driver[0].data: {'length_m': 9} is not a",
        ),
        (
            lambda: Inputs(driver=[EnterTrainData(TrainData(length_m=9.5))]),
            "length_m: 9.5 is not a whole number",
        ),
        (lambda: Inputs(radio=[Received(Peer(1, 1), b"\x18")]), "Inputs.radio[0].hex: b'\\x18' is not text"),
        (lambda: Inputs(vehicle=VehicleInputs(sleeping="no")), "vehicle.sleeping: 'no' is not True or False"),
        (lambda: Inputs(vehicle=VehicleInputs), "is not a VehicleInputs"),
        (lambda: Inputs(odometry=None), "Inputs.odometry: None is not a"),
        (
            lambda: Inputs(odometry=Odometry(speed_mps=float("nan"))),
            "odometry.speed_mps: nan is not a number",
        ),
        (lambda: OnboardSettings(envelope="9"), "OnboardSettings.envelope: '9' is not one of 2.1, 2.2"),
        (
            lambda: OnboardSettings(train=TrainData(brake_position="P")),
            "train.brake_position: 'P' is not one of",
        ),
    ],
)
def test_any_other_is_refused_by_name(build, message):
    with pytest.raises(InputError, match=re.escape(message)):
        build()


def test_what_is_right_stays_the_same_object():
    """The kernel finds changes by identity."""
    given = Inputs(vehicle=VehicleInputs(cab="A", train_data=TrainData()), driver=[Press("start")])
    decoded = msgspec.json.decode(msgspec.json.encode(given), type=Inputs)
    again = Inputs(vehicle=decoded.vehicle, driver=decoded.driver)
    assert again.vehicle is decoded.vehicle and again.driver is decoded.driver


def test_settings_are_taken_as_meant():
    assert exactly(OnboardSettings(envelope=2.2, ntc=[20])) == exactly(
        OnboardSettings(envelope="2.2", ntc=(20,))
    )


def test_a_press_that_is_named_in_words_has_its_effect():
    train = Train()
    train.start_mission(start=False)
    train.driver(Press(action="start"))
    assert train.status.ack == ("SR",)


def test_the_manual_lists_each_field_of_a_cycle_and_each_action():
    manual = (ROOT / "docs/python.md").read_text()
    words = [*Inputs.__struct_fields__, *Outputs.__struct_fields__, *map(str, Action)]
    assert [word for word in words if f"`{word}`" not in manual] == []
    assert [kind for kind in get_args(driver.DriverAction) if f"`{kind.__name__}(" not in manual] == []
