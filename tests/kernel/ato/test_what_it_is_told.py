from tests.support.ato import ENGAGE, first, fitted, told
from tests.support.line import tsr, wait


def test_the_connection_is_logged_once():
    result = fitted([], wait(1))
    assert [each.event for each in result.diagnostics].count("ato_connected") == 1


def test_a_restriction_above_the_speed_gives_no_ebi_limit():
    """SUBSET-125 10.2.7.2: only the targets that the train has to brake for count."""
    free, restricted = (told(fitted([first(*more)], *ENGAGE)) for more in ([], [tsr(1, 300, 100, 80)]))
    assert restricted.dynamic.supervision.ebi_m == free.dynamic.supervision.ebi_m
