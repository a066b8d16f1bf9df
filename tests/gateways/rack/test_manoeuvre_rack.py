"""Envelope 3.0 in the real rack."""

import pytest

from tests.support.lines import START_2, line, on_line, signals
from tests.support.manoeuvre import REQUEST, consist
from tests.support.rack import demo


@pytest.mark.rack
def test_a_manoeuvre_on_a_line_of_version_3_and_a_handover_to_an_rbc_of_2_0(tmp_path):
    levels = [{"from_m": 0, "level": "2", "rbc": 1}, {"from_m": 300, "level": "2", "rbc": 2}]
    document = line(
        1200, 60, version="3.0", rbc_versions={"2": "2.0"}, levels=levels, signals=signals(20, 150)
    )
    script = [{"signal": {"B": "danger"}}, consist(behind_a=40), START_2]
    script += [{"drive": {"to_m": 35, "stop": True}}, {"wait_s": 2}, {"expect": {"mode": "FS"}}]
    script += [REQUEST, {"wait_s": 2}, {"expect": {"mode": "SM", "eoa_m": [148, 152]}}]
    script += [{"drive": {"to_m": 45, "stop": True}}, {"driver": "exit_manoeuvre"}, {"wait_s": 3}]
    script += [{"expect": {"mode": "SB"}}, {"signal": {"B": "proceed"}}, START_2]
    script += [{"drive": {"to_m": 340}}, {"wait_s": 2}]
    script += [{"expect": {"mode": "FS", "brake": False, "sent": [{"message": 159, "rbc": 2, "packet": 3}]}}]
    path = on_line(tmp_path, document, *script, onboard={"envelope": "3.0"}, train={"length_m": 43})
    with demo(tmp_path, path) as rack:
        rack.passes()
