"""Packet captures of given bytes, made without a network, and what tshark makes of a capture."""

import re
import subprocess
from xml.etree import ElementTree

import dpkt

from tests.support.needs import ROOT, program

DISSECTOR = ROOT / "wireshark" / "evc.lua"

LOOPBACK = bytes([127, 0, 0, 1])
CLIENT_PORT = 49999


def tcp_frames(segments, port, first=1000):
    """The frames of a connection to this port. A segment is (whether it goes to the port, its bytes)."""
    numbers, frames = {True: first, False: 5000}, []
    syn, ack = dpkt.tcp.TH_SYN, dpkt.tcp.TH_ACK
    for to_port, data, flags in [(True, b"", syn), (False, b"", syn | ack), *((*it, ack) for it in segments)]:
        ports = (CLIENT_PORT, port) if to_port else (port, CLIENT_PORT)
        tcp = dpkt.tcp.TCP(sport=ports[0], dport=ports[1], seq=numbers[to_port], flags=flags, data=data)
        tcp.ack = numbers[not to_port] * bool(flags & ack)
        numbers[to_port] = (numbers[to_port] + (len(data) or 1)) % 2**32
        ip = dpkt.ip.IP(src=LOOPBACK, dst=LOOPBACK, p=dpkt.ip.IP_PROTO_TCP, data=tcp)
        frames.append(bytes(dpkt.ethernet.Ethernet(data=ip)))
    return frames


def write_pcap(path, frames, next_generation=False, linktype=dpkt.pcap.DLT_EN10MB):
    with path.open("wb") as file:
        writer = (dpkt.pcapng if next_generation else dpkt.pcap).Writer(
            file, snaplen=65535, linktype=linktype
        )
        for number, frame in enumerate(frames):
            writer.writepkt(frame, 1.7e9 + number / 100)
    return path


def tshark(capture, *options):
    """What tshark prints with the project's dissector and none of the user's settings."""
    home = str(capture.parent)
    command = [program("tshark"), "-n", "-X", f"lua_script:{DISSECTOR}", "-r", capture, *options]
    done = subprocess.run(
        command, capture_output=True, text=True, env={"HOME": home, "XDG_CONFIG_HOME": home}
    )
    assert done.returncode == 0 and "Lua" not in done.stderr, done.stderr
    assert re.findall("Lua Error.*|Dissector bug.*", done.stdout)[:1] == []
    return done.stdout


def dissected(capture, *options):
    """Of each frame, its fields of ours in their order: (protocol, name, value, whole line)."""
    frames = ElementTree.fromstring(tshark(capture, "-T", "pdml", *options)).iter("packet")
    return [
        [
            (*field.get("name").split("."), field.get("show"), field.get("showname"))
            for field in frame.iter("field")
            if field.get("name").startswith(("evc_", "etcs.", "euroradio.")) and "." in field.get("name")
        ]
        for frame in frames
    ]
