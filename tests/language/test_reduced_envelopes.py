"""What SUBSET-153 takes out of the language, in both envelopes or in 2.1 alone."""

import pytest

from evc.language.errors import CodecError
from evc.language.layouts.messages import train_message_layout
from evc.language.layouts.train_packets import TRAIN_PACKETS
from evc.language.modes import Mode
from evc.language.rbc_messages import UnknownMessage
from evc.language.version import V2_2, supported_versions
from tests.support.air import message, telegram
from tests.support.line import NOW, infill, ma, revoke_tsr, text

REDUCED = supported_versions(V2_2)
envelopes = pytest.mark.parametrize("envelope", ["2.1", "2.2"])


@envelopes
@pytest.mark.parametrize(
    "packet",
    [
        "31: Q_DIR=1 Q_SCALE=1 D_RBCTR=100 NID_C=1 NID_RBC=2 Q_SLEEPSESSION=0",
        "32: Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=2 Q_SLEEPSESSION=0",
        "245: Q_DIR=1 Q_NETWORKTYPE=1",
    ],
)
def test_the_packets_for_frmcs_are_unknown(envelope, packet):
    within = telegram(f"{packet.partition(':')[0]}: Q_DIR=1 DATA=0xABCD", version=envelope, envelope=envelope)
    assert "unknown packet number" in within.error
    skipped = telegram(packet, version="2.3", envelope=envelope)
    assert (skipped.packets, skipped.error) == ((), None)


@envelopes
@pytest.mark.parametrize("number", [4, 5, 7, 38])
def test_the_messages_for_supervised_manoeuvre_and_message_38_are_unknown(envelope, number):
    assert message(number, version="2.3", envelope=envelope) == UnknownMessage(number)
    with pytest.raises(CodecError, match="unknown message number"):
        message(number, version=envelope, envelope=envelope)


def test_the_train_has_only_the_packets_and_messages_of_the_reduced_tables():
    """Packet 3 is what chapter 6 puts in the place of packet 2 for older RBCs."""
    assert {number for version in REDUCED for number in TRAIN_PACKETS[version]} == {
        0,
        1,
        2,
        3,
        4,
        5,
        9,
        11,
        44,
    }
    messages = {number for version in REDUCED for number in train_message_layout(version).body.nodes[0].cases}
    assert messages == {129, 130, 132, 136, 137, 138, 146, 147, 149, 150, *range(153, 160)}


@envelopes
def test_metal_masses_do_not_come_by_radio_nor_a_revocation_with_infill(envelope):
    masses = "67: Q_DIR=1 Q_SCALE=1 D_TRACKCOND=5 L_TRACKCOND=5 N_ITER=0"
    keys = {"version": envelope, "envelope": envelope}
    assert telegram(masses, **keys).error is None
    with pytest.raises(CodecError, match="packet 67: is not allowed in message 24"):
        message(24, masses, **keys)
    with pytest.raises(CodecError, match="packet 66: is not allowed in message 37"):
        message(37, infill(2), ma(900), revoke_tsr(1), from_riu=True, **keys)


def test_a_text_names_ad_only_from_version_2_2():
    in_ad = text("Doors", start=(NOW, 3))
    assert "M_MODETEXTDISPLAY: 3 is a spare value" in telegram(in_ad, version="2.1", envelope="2.1").error
    [packet] = telegram(in_ad.replace("72:", "73:"), version="2.2").packets
    assert packet.start.mode is Mode.AD
