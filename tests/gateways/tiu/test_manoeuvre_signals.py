"""The consist length, remote shunting and the direction in SM (SUBSET-034 2.6.2, 2.2.6, 2.4.11)."""

import pytest

from evc.language.bits import to_bytes
from evc.language.modes import Level, Mode
from evc.ports.vehicle import Consist, ConsistSide, VehicleCommands, VehicleInputs
from gateways.tiu import inputs, outputs, packets
from gateways.tiu.wire import IN, OUT

CONSIST = Consist(ConsistSide(50, 49, 52), ConsistSide(200, 198, 203))


def packet_205(*lengths_m):
    return to_bytes(f"{205:08b}{94:013b}1" + "".join(f"{each:012b}" for each in lengths_m))


def heard(message):
    changes, reports = {}, []
    for packet in packets.read_packets(IN, message):
        changes |= inputs.read_packet(packet, lambda event, _: reports.append(event))
    return changes["consist"], reports


def test_the_consist_length_comes_in_packet_205():
    message = inputs.write_message(VehicleInputs(consist=CONSIST))
    assert packet_205(50, 49, 52, 200, 198, 203) in packets.split(message)
    assert heard(message) == (CONSIST, [])
    assert heard(inputs.write_message(VehicleInputs())) == (None, [])


def test_a_length_outside_its_bounds_is_not_available():
    assert heard(packet_205(50, 49, 52, 200, 201, 203)) == (None, ["sensor_failed"])


@pytest.mark.parametrize(
    ("mode", "remote", "forward", "expected"),
    [
        (Mode.SM, True, True, [(1, 1)]),
        (Mode.SM, True, False, [(1, 2)]),
        (Mode.SH, True, None, [(1, 0)]),
        (Mode.SH, False, None, []),
    ],
)
def test_the_vehicle_is_told_of_a_manoeuvre(mode, remote, forward, expected):
    commands = VehicleCommands(mode=mode, level=Level.L2, remote_shunting=remote, manoeuvre_forward=forward)
    told = list(packets.read_packets(OUT, outputs.write_message(commands)))
    assert [(p["M_REMOTE_SHUNTING"], p["M_SM_DIRECTION"]) for p in told if p["NID_PACKET"] == 206] == expected
    assert [p["CCPU_MODE"] for p in told if p["NID_PACKET"] == 3] == [3]
