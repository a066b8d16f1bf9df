"""Message 14, from the events that an STM control function reports and from the texts on display."""

import pytest
from msgspec.structs import replace

from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.position import Position
from evc.language.modes import Level, Mode
from evc.language.version import V2_1
from evc.ports.cycle import Inputs
from evc.ports.display import Display, Text
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.vehicle import VehicleCommands
from tests.support.juridical import read_back

pytestmark = pytest.mark.clause("SUBSET-027 4.2.4.14")


def recorded(juridical, display):
    commands = VehicleCommands(False, mode=Mode.SN, level=Level.NTC, ntc=20)
    records = juridical.step(0.0, Inputs(), (), V2_1, Status(Mode.SN), commands, display)
    return [list(read_back(record).variables.values()) for record in records if record.message == 14]


def test_packets_disconnections_and_status_messages_of_an_stm_are_recorded():
    settings, display = OnboardSettings(ntc=(20,)), Display()
    juridical = Juridical(settings, Position(settings, OperatingState(), EventLog(), None), lambda _: None)
    juridical.stm_packet(20, 15, bytes.fromhex("00CB80"))
    juridical.stm_disconnected(20, by_stm=True, final=False, reason=6)
    assert recorded(juridical, display) == [[20, 2, 15, "00CB80"], [20, 0, 0, 1, 6]]
    failed = replace(display, texts=(Text(1, "NTC 20 failed", from_track=False),))
    assert recorded(juridical, failed) == [[20, 1, 0b0100]]
    assert recorded(juridical, display) == [[20, 1, 0]]
