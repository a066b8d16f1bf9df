"""The failures that the TIU reports in packet 6. Each is latched until the TIU reports the opposite."""

from collections.abc import Mapping

SAFETY_FAILURE = "it reports a safety failure"
BRAKE_TEST = "its emergency brake has failed the test"

_VERDICTS = {
    # "Irrelevant" and "aborted" are no verdict: the diagnostic is inhibited, or the test has no result.
    SAFETY_FAILURE: ("TIU_SAFETYFAIL_DETECT", {0: False, 1: True}),
    BRAKE_TEST: ("TIU_EB_TESTS_ON_DEMAND_RESULT", {0: True, 1: True, 2: True, 3: False}),
}
TEST_RESULTS = ("failed on both valves", "failed on valve EV1", "failed on valve EV2", "passed", "aborted")


def verdicts(packet: Mapping[str, int]) -> dict[str, bool]:
    """True for a failure that is there, False for one that is over."""
    return {
        failure: meanings[packet[variable]]
        for failure, (variable, meanings) in _VERDICTS.items()
        if packet[variable] in meanings
    }
