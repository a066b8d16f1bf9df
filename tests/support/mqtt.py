"""MQTT 3.1.1 by hand, for clients that misbehave."""

CONNACK = b"\x20\x02\x00\x00"


def _packet(kind, body):
    size, length = len(body), b""
    while size > 127:
        size, length = size >> 7, length + bytes([size & 127 | 128])
    return bytes([kind]) + length + bytes([size]) + body


def _text(text):
    return len(text).to_bytes(2) + text.encode()


def connect(keep_alive_s=0):
    return _packet(0x10, _text("MQTT") + b"\x04\x02" + keep_alive_s.to_bytes(2) + _text(""))


def subscribe(topic_filter):
    return _packet(0x82, b"\x00\x01" + _text(topic_filter) + b"\x00")


def publish(topic, payload, retain=False):
    return _packet(0x30 | retain, _text(topic) + payload)
