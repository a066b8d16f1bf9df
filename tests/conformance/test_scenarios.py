import re
from pathlib import Path

import pytest

from evc.runtime.textfile import read_text
from evc.world.reading import load_scenario
from tests.support.scenario import play, run

FOLDER = Path(__file__).parent
FILES = sorted(FOLDER.rglob("*.yaml"))
NAMES_A_VERSION = re.compile(r"\b(version|envelope):|M_VERSION")


def name(path):
    return str(path.relative_to(FOLDER))


@pytest.mark.parametrize("path", FILES, ids=name)
def test_scenario_passes(path):
    run(path, checked=True)


@pytest.mark.parametrize("path", [p for p in FILES if not NAMES_A_VERSION.search(read_text(p))], ids=name)
def test_scenario_that_names_no_version_passes_in_envelope_2_2(path):
    run(path, envelope="2.2", checked=True)


DIFFERENT_IN_3_0 = {
    "radio/position-report-events.yaml": "3.6.5.1.4 i): moving off is reported",
    "radio/session-incompatible-version.yaml": "3.17.2.9.1: it begins in version 3",
    "radio/start-waits-for-the-earlier-session.yaml": "5.4.1.4: opening the desk ends the session",
    "versions/operated-version.yaml": "3.17.2.9.1: it begins in version 3, which falls only on an order",
    "versions/order-not-supported.yaml": "6.4.2.1: version 3.0 is supported",
    "versions/unsupported-version.yaml": "6.4.2.1: version 3.0 is supported",
    "speed/axle-load.yaml": "3.11.4.3: while version 3 is operated, only the train's own category binds",
}
"""Each fails there, by the clause given."""


@pytest.mark.rack
@pytest.mark.parametrize("path", [p for p in FILES if "envelope:" not in read_text(p)], ids=name)
def test_scenario_passes_in_envelope_3_0_unless_a_clause_differs(path):
    failure = play(load_scenario(path, envelope="3.0"), checked=True).failure
    assert (failure is not None) == (name(path) in DIFFERENT_IN_3_0), failure
