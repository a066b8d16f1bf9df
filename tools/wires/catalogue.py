"""The wires, each with its layouts. Only what a codec frames by hand is declared here."""

from typing import NamedTuple

from msgspec.structs import asdict

from evc.language.bits import Data, Layout, Many, OneOf, Padding, Var, When, bitset, enum
from evc.language.layouts.messages import track_message_layout, train_message_layout
from evc.language.layouts.telegrams import BALISE_HEADER, LOOP_HEADER, telegram_layout
from evc.language.layouts.track_packets import PACKETS, UNKNOWN_PACKET
from evc.language.version import VERSIONS
from evc.runtime.address import HostPort
from gateways.btm import wire as btm
from gateways.btm.settings import BtmSettings
from gateways.dmi import wire as dmi
from gateways.dmi.settings import DmiSettings
from gateways.jru.settings import JruSettings
from gateways.jru.wire import api, subset027
from gateways.rtm.settings import RtmSettings
from gateways.rtm.wire import ale, euroradio
from gateways.tiu import packets as tiu_packets
from gateways.tiu import wire as tiu
from gateways.tiu.frames import FRAMES
from gateways.tiu.settings import Identifiers, TiuSettings


class Part(NamedTuple):
    name: str
    """By which the dissector knows it."""
    title: str
    layout: Layout
    remark: str = ""


class Wire(NamedTuple):
    protocol: str
    """Wireshark's name, and the prefix of its fields."""
    title: str
    parts: list[Part]
    port: int = 0
    """That of the emulated device."""
    page: str = ""
    introduction: str = ""


CAN_IDENTIFIERS: dict[str, int] = asdict(Identifiers())


def wires() -> list[Wire]:
    return [_dmi(), _jru(), _subset027(), _btm(), _tiu(), _euroradio(), _language()]


def _dmi() -> Wire:
    parts = [
        Part(
            name,
            title,
            way.layout,
            f"DMI_NID_TELEGRAM is {way.nid_telegram}; at most {way.max_packets} packets.",
        )
        for name, title, way in (("to", "To the DMI", dmi.TO_DMI), ("from", "From the DMI", dmi.FROM_DMI))
    ]
    text = "Telegrams follow each other with no start mark and no checksum. See [the DMI](../dmi.md)."
    return Wire("evc_dmi", "openETCS DMI", parts, DmiSettings().emulator.port, "dmi", text)


def _jru() -> Wire:
    supplement = Layout(
        Var("MARK", 32, labels={int.from_bytes(b"EVC\x01"): "EVC, version 1"}),
        Var("SPOOL", 64),
        Var("NUMBER", 48),
        bitset("FLAGS", 8, ["first of its batch", "last of its batch", "envelope 2.2", "envelope 3.0"]),
        Data("EDITIONS"),
    )
    remark = (
        "The DATA of the last packet of each data message. EDITIONS is the record as a "
        "[SUBSET-027 message](subset027.md) of v3.3.0, then as one of v4.0.0, and then the CRC-32 of the "
        "data message up to there."
    )
    parts = [Part("message", "Messages", api.API), Part("supplement", "Our packet 255", supplement, remark)]
    text = (
        "The format `openetcs`. Messages follow each other with no start mark; 0, 2, 4 and 6 go to the "
        "recorder. See [juridical recording](../recorder.md)."
    )
    return Wire("evc_jru", "openETCS JRU", parts, JruSettings().emulator.port, "jru", text)


def _subset027() -> Wire:
    text = (
        "The format `subset027`: messages of v3.3.0, end to end and without answers. See "
        "[juridical recording](../recorder.md)."
    )
    parts = [Part("message", "Messages", subset027.EDITION_3)]
    return Wire("evc_subset027", "SUBSET-027 juridical records", parts, 0, "subset027", text)


def _btm() -> Wire:
    parts = [Part("body", "Body", btm.LAYOUT), Part("trailer", "Trailer", Layout(Var("CRC", 32)))]
    return Wire("evc_btm", "EVC balise reader", parts, BtmSettings().emulator.port)


def _tiu() -> Wire:
    def place(name: str) -> str:
        return f"Identifier 0x{CAN_IDENTIFIERS[name]:X} by default"

    parts = [
        Part(
            name,
            f"Frame `{name}`",
            frame.layout,
            f"{place(name)}, from the {frame.sender.replace('VEHICLE', 'vehicle')}.",
        )
        for name, frame in FRAMES.items()
    ]
    for name, title, layout in (
        ("packets_in", "Packets from the vehicle", tiu.IN),
        ("packets_out", "Packets to the vehicle", tiu.OUT),
    ):
        [one] = layout.body.nodes
        assert isinstance(one, OneOf)
        packet = OneOf(one.number, {**one.cases, **tiu_packets.OWN}, other=UNKNOWN_PACKET)
        remark = f"{place(name)}: an ISO-TP message. Packets from 200 on are the project's own."
        parts.append(Part(name, title, Layout(Many("packets", packet, Padding())), remark))
    remark = (
        "The last three bytes of each frame and message. The CRC-16/CCITT-FALSE covers the identifier, as "
        "four bytes, and all before it."
    )
    parts.append(Part("trailer", "Trailer", Layout(Var("COUNTER", 8), Var("CRC", 16)), remark))
    port = HostPort(TiuSettings().emulator.removeprefix("socket://")).port
    return Wire("evc_tiu", "openETCS TIU on CAN", parts, port, "tiu", "See [the vehicle](../vehicle.md).")


def _euroradio() -> Wire:
    kind = enum("PACKET_TYPE", 8, {each.value: each.name for each in ale.PacketType})
    mti = enum("MTI", 4, {each.value: each.name for each in euroradio.Mti})
    types = {0: "RIU", 1: "RBC", 2: "engine"}
    caller = Var("CALLING_TYPE", 8, labels=types), Var("CALLING_ID", 24)
    called = Var("CALLED_TYPE", 8, labels=types), Var("CALLED_ID", 24)
    greetings, signed = (
        (euroradio.Mti.AU1, euroradio.Mti.AU2),
        (euroradio.Mti.AU2, euroradio.Mti.AU3, euroradio.Mti.AR),
    )
    pdu = (
        (Var("ETY", 3), mti, enum("DF", 1, ["from the caller", "from the responder"])),
        When(mti, greetings, Var("ETCS_ID", 24), Var("SAFETY_FEATURE", 8), Var("RANDOM", 64)),
        When(mti, signed, Var("MAC", 64)),
        When(mti, euroradio.Mti.DT, Data()),
        When(mti, euroradio.Mti.DI, Var("REASON", 8, labels=euroradio.REASONS), Var("SUB_REASON", 8)),
    )
    packet = Layout(
        (Var("LENGTH", 16, unit="bytes"), Var("VERSION", 8)),
        Var("APPLICATION", 8, labels={ale.ATP_LEVEL_2: "ATP level 2", ale.ATP_LEVEL_1: "ATP level 1"}),
        (Var("SEQUENCE", 16), Var("NORMAL_LINK", 8), kind, Var("CHECKSUM", 16)),
        When(kind, ale.PacketType.AU1, caller, called, Var("CLASS", 8, labels={ale.CLASS_D: "D"})),
        When(kind, ale.PacketType.AU2, called),
        Many("SaPDU", pdu),
    )
    remark = (
        "LENGTH does not count itself, and CHECKSUM is the CRC-16/CCITT-FALSE of the bytes before it. A "
        "packet holds at most one SaPDU. DATA is a radio message and its MAC."
    )
    parts = [Part("packet", "ALE packet", packet, remark), Part("mac", "MAC", Layout(Var("MAC", 64)))]
    text = "SUBSET-037 over TCP. See [the radio](../radio.md)."
    return Wire("euroradio", "Euroradio", parts, RtmSettings().emulator.port, "euroradio", text)


def _language() -> Wire:
    parts = []
    for version in VERSIONS:
        parts.append(Part(f"track {version}", "", track_message_layout(version, True)))
        parts.append(Part(f"train {version}", "", train_message_layout(version)))
    for version in PACKETS:
        parts.append(Part(f"balise {version}", "", telegram_layout(BALISE_HEADER, version, True)))
        parts.append(Part(f"loop {version}", "", telegram_layout(LOOP_HEADER, version, True)))
    return Wire("etcs", "ETCS language", parts)
