"""A line file in the real rack: switched balises through the btm gateway, its RBC through the rtm gateway."""

import pytest

from tests.support.lines import START, line, on_line, signals, steps
from tests.support.rack import demo


@pytest.mark.rack
def test_the_balises_and_then_the_rbc_follow_the_aspects(tmp_path):
    document = line(2000, 60, levels=steps("level", (0, "1"), (250, "2")), signals=signals(30, 900, 1500))
    script = [{"signal": {"B": "danger"}}, START, {"drive": {"to_m": 60}}]
    script += [{"expect": {"mode": "FS", "level": "1", "eoa_m": [898, 902]}}]
    script += [{"signal": {"B": "proceed", "C": "danger"}}, {"drive": {"to_m": 280}}, {"wait_s": 3}]
    script += [{"expect": {"mode": "FS", "level": "2", "eoa_m": [1498, 1502]}}]
    with demo(tmp_path, on_line(tmp_path, document, *script)) as rack:
        rack.passes()
