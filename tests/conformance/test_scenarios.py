import re
from pathlib import Path

import pytest

from evc.runtime.textfile import read_text
from tests.support.scenario import run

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
