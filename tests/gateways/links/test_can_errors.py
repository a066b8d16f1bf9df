"""The bits are those of linux/can/error.h."""

import errno
from unittest import mock

import can
import pytest

from gateways.links.can import CanLink


@pytest.mark.parametrize(
    ("classes", "data", "words"),
    [
        (0x204, "0001000000000307", ["receive buffer overflowed", "3 send and 7 receive errors", "0x204"]),
        (0x004, "0020", ["error-passive", "terminators"]),
        (0x004, "", ["the controller has a problem"]),
        (0x0A8, "0000800000000000", ["no other node acknowledges", "a bus error", "protocol"]),
        (0x008, "000004", ["bit stuffing", "bit rate"]),
        (0x100, "", ["restarted"]),
        (0x400, "", ["an unknown error (error class 0x400)"]),
    ],
)
def test_an_error_frame_is_reported_in_words(classes, data, words):
    reports = []
    link = CanLink("virtual", "errors", 250000, {}, lambda _, cause: reports.append(cause))
    link._take(can.Message(arbitration_id=classes, is_error_frame=True, data=bytes.fromhex(data)))
    assert len(reports) == 1 and all(each in reports[0] for each in words), reports


def test_a_full_queue_is_reported_with_its_usual_cause():
    reports = []
    link = CanLink("socketcan", "can0", 250000, {}, lambda _, cause: reports.append(cause))
    link._bus = mock.Mock(**{"send.side_effect": can.CanOperationError("No buffer space", errno.ENOBUFS)})
    link.send(0x100, b"brake")
    assert len(reports) == 1 and "no other node acknowledges" in reports[0]
