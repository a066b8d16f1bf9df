"""Packet captures of given bytes, made without a network."""

import dpkt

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
