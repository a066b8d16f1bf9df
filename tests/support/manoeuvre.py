"""Steps for Supervised Manoeuvre. Group 1 lies at 100 m, and the engine is 20 m long."""

from tests.support.line import LEVEL_2, document, gradient, group, ma, move, radio, ssp
from tests.support.procedures import driver, inputs, radio_ma
from tests.support.scenario import run
from tests.support.variants import text_of


def side(nominal_m):
    """With 2 m of play to the short side and 3 m to the long one, where anything is coupled."""
    play = (2, 3) if nominal_m else (0, 0)
    return {"nominal_m": nominal_m, "min_m": nominal_m - play[0], "max_m": nominal_m + play[1]}


def consist(beyond_a=0, behind_a=200):
    return inputs(consist={"side_a": side(beyond_a), "side_b": side(behind_a)})


def backwards(packet):
    return packet.replace("Q_DIR=1", "Q_DIR=0", 1)


def authorisation(length_m, *packets, back=False, kmh=25, shift_m=0, described=(0, 3000), lrbg=1, **keys):
    start_m, end_m = described
    given = [ma(length_m, level=2, **keys), gradient((start_m, 0), end=end_m), ssp((start_m, 100), end=end_m)]
    given = [backwards(each) if back else each for each in (*given, *packets)]
    return radio(4, *given, lrbg=lrbg, fields=f"Q_SCALE=1 D_REF={shift_m} V_SM={kmh // 5}")


def manoeuvre(*steps, groups=(), start=None, version="3.0", envelope="3.0", onboard=None, **keys):
    """The steps must pass, under the checker. By default they begin in FS, standing at 200 m."""
    fitted = {"envelope": envelope, "engine_length_m": 20, **(onboard or {})}
    first = IN_FS if start is None else start
    data = document([group(1, 100), *groups], steps, first, {"version": version}, onboard=fitted, **keys)
    return run(text_of(data), checked=True)


REQUEST = driver("supervised_manoeuvre")
IN_SR = [consist(), *LEVEL_2, move(200, stop=True)]
IN_FS = [*IN_SR, radio_ma(1900)]
IN_SM = [*IN_FS, REQUEST, authorisation(400)]
"""With an MA to 500 m."""
