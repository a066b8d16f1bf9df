"""Each packet of the three openETCS wires is used, or its device's page says that it has no function."""

import ast
import json
import re

import pytest

from evc.language.modes import Level, Mode
from evc.ports.odometry import Odometry, Reading
from evc.ports.stm import StmStatus
from evc.ports.vehicle import ConditionAhead, ConditionKind, VehicleCommands
from evc.ports.vehicle_reports import ReferenceGroup, TrainView
from gateways.dmi import session
from gateways.dmi.wire import FROM_DMI, TO_DMI, Nid
from gateways.jru.wire import api
from gateways.tiu import failures, frames, inputs, outputs, packets
from gateways.tiu.train_packets import TrainPackets
from gateways.tiu.wire import IN, NUMBERS, OUT
from tests.support.needs import ROOT


def syntax(folder, *left_out):
    files = (path for path in (ROOT / folder).rglob("*.py") if not set(path.parts[-2:]) & set(left_out))
    return [node for path in files for node in ast.walk(ast.parse(path.read_text()))]


def members_named(kind, nodes):
    named = (node for node in nodes if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name))
    return {kind[node.attr] for node in named if node.value.id == kind.__name__}


def tiu_in():
    """Those of which an example changes an input or gives a verdict."""
    used = set()
    for line in (ROOT / "tests/vectors/wire/tiu-in.jsonl").read_text().splitlines():
        packet = IN.read(bytes.fromhex(json.loads(line)["hex"]))
        number = packet["NID_PACKET"]
        if failures.verdicts(packet) if number == 6 else inputs.read_packet(packet, lambda *_: None):
            used.add(number)
    return used


def tiu_out():
    """Those that go out while a train with all kinds of data passes a group and loses its gradients."""
    teller, sent = TrainPackets(), b""
    for nid_bg, gradients in ((1, ((0.0, 1), (900.0, None))), (2, ())):
        group = ReferenceGroup(1, nid_bg, Reading(100.0 * nid_bg), 2.0)
        commands = VehicleCommands(
            conditions=tuple(ConditionAhead(kind, 10, 20) for kind in ConditionKind),
            mode=Mode.FS,
            level=Level.L1,
            stms=(StmStatus(3),),
            train=TrainView(1, group, 200, gradients, "1", 200, 100, "passenger_P"),
        )
        teller.follow(commands)
        sent += b"".join(teller.take(Odometry(), 0.0)) + outputs.write_message(commands)
        sent += frames.write_commands(commands, False)[:4]
    return {data[0] for data in packets.split(sent)}


def dmi():
    """Those that the gateway's own code sends or acts on."""
    return members_named(Nid, syntax("gateways/dmi", "wire", "emulator")) - set(session._NOTED)


def jru_messages():
    """The gateway takes any message of the recorder's that is left for a TRU state."""
    return members_named(api.Kind, syntax("gateways/jru")) | {api.Kind.STATE}


def jru_packets():
    """The kernel's events are tuples that start with their number; the radio's come from a table."""
    numbers = {255}
    for node in syntax("evc/kernel/juridical"):
        first = node.elts[:1] if isinstance(node, ast.Tuple) and len(node.elts) > 1 else []
        keyed = isinstance(node, ast.Dict) and node.keys and isinstance(node.keys[0], ast.Tuple)
        for value in node.values if keyed else first:
            choices = (value.body, value.orelse) if isinstance(value, ast.IfExp) else (value,)
            numbers |= {each.value for each in choices if isinstance(each, ast.Constant)}
    return numbers


WIRES = {
    "TIU in": (NUMBERS[IN], tiu_in, "vehicle.md"),
    "TIU out": (NUMBERS[OUT], tiu_out, "vehicle.md"),
    "DMI in": (FROM_DMI.known, dmi, "dmi.md"),
    "DMI out": (TO_DMI.known, dmi, "dmi.md"),
    "JRU message": (set(api.Kind), jru_messages, "recorder.md"),
    "JRU": (set(api.PACKETS), jru_packets, "recorder.md"),
}


@pytest.mark.parametrize("wire", WIRES)
def test_a_packet_is_either_used_or_listed_as_without_function(wire):
    known, used, page = WIRES[wire]
    listed = re.findall(rf"{wire} packet (\d+) has no function", (ROOT / "docs" / page).read_text())
    assert len(known) >= 8
    assert set(known) - used() == set(map(int, listed))
