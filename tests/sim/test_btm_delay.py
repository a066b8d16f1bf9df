import pytest

from evc.errors import InputError
from tests.support.scenario import run, scenario


def telegrams(delay_s):
    cycles = run(f"""
        train: {{btm_delay_s: {delay_s}}}
        track: {{groups: [{{nid_bg: 1, at_m: 10}}]}}
        steps: [{{move: {{to_m: 30, speed_kmh: 20}}}}]
    """).cycles
    return [(now_s, balise) for now_s, inputs, _ in cycles for balise in inputs.balises]


def test_a_telegram_comes_late_with_the_reading_of_its_detection():
    prompt = telegrams(0)
    assert len(prompt) == 2
    assert telegrams(0.3) == [(pytest.approx(now_s + 0.3), balise) for now_s, balise in prompt]


def test_a_negative_delay_is_refused():
    with pytest.raises(InputError, match=r"line 1: train\.btm_delay_s"):
        scenario("train: {btm_delay_s: -1}\nsteps: [{wait_s: 1}]")
