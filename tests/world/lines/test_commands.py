"""`evc line check`, `build` and `plot`, and what is said of a bad line file."""

import json

import pytest

from tests.support.command import evc, refusal
from tests.support.lines import START, line, on_line, passes, saved, signals, steps
from tests.support.needs import ROOT

EXAMPLES = ROOT / "examples" / "lines"
TSR = "65: Q_DIR=1 Q_SCALE=1 NID_TSR={} D_TSR=0 L_TSR=10 Q_FRONT=0 V_TSR=8"
LINK = (
    "5: Q_DIR=1 Q_SCALE=1 D_LINK=90 Q_NEWCOUNTRY=0 NID_BG=901 Q_LINKORIENTATION=1 "
    "Q_LINKREACTION=2 Q_LOCACC=1 N_ITER=0"
)
SECTIONS = (
    f"12: Q_DIR=1 Q_SCALE=1 V_MAIN=20 V_EMA=0 T_EMA=1023 N_ITER=6 {'L_SECTION=9 Q_SECTIONTIMER=0 ' * 6}"
    "L_ENDSECTION=9 Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
)


def group(nid_bg=900, at_m=500, *packets, **keys):
    return {"nid_bg": nid_bg, "at_m": at_m, "packets": packets, **keys}


def spans(*pairs, **keys):
    return [{"from_m": from_m, "to_m": to_m, **keys} for from_m, to_m in pairs]


PLANTED = [
    (line(9000, 160, signals=signals(30, 1500, 2500), signals_ahead=2), 30, "026 3.13.9"),
    (line(9000, 160, "2", signals=signals(30, 1500, 2500), signals_ahead=2), 1440, "026 3.13.9"),
    (line(9000, 160, block_m=60), 25, "026 3.13.9"),
    (line(kmh=160, gradients=steps("permille", (900, -60), (950, 0))), 900, "026 3.13.6.2"),
    (line(signals=[*signals(30), {"name": "B", "at_m": 900, "release_kmh": 40}]), 900, "026 3.13.9.4.5"),
    (line(signals=signals(30, 900, 904)), 904, "040 4.1.1.3"),
    (line(signals=signals(5, 20)), 20, "040 4.1.1.4"),
    (line(level="2", signals=signals(900, infill_m=300)), 900, "040 4.2.4.5.3"),
    (line(levels=steps("level", (0, "0"), (900, "1"), (940, "2"))), 940, "026 5.10.1.1"),
    (line(modes=spans((500, 900), (800, 1000), mode="OS")), 800, "040 4.2.4.6.1"),
    (line(modes=spans((500, 900), (1000, 1100), mode="SH")), 1000, "040 4.2.4.6.3"),
    (line(crossings=[{"at_m": 500}, {"at_m": 505}]), 505, "040 4.2.4.13"),
    (line(conditions=spans((90, 99), kind="lower_pantograph")), 90, "040 4.2.4.7.1"),
    (line(level="0", conditions=spans((900, 990), kind="radio_hole")), 900, "026 4.8.3"),
    (line(texts=[{"at_m": 500 + 50 * n, "text": "a"} for n in range(6)]), 750, "040 4.3.2.1 h"),
    (line(kmh=160, groups=[group(balises=8), group(901, 526)]), 500, "040 4.1.1.6"),
    (line(groups=[group(), group(901, 501, balises=1)]), 503, "040 4.1.1.7"),
    (line(groups=[group(), group(900, 900)]), 900, "026 3.18.4.4"),
    (line(groups=[group(900, 500, SECTIONS)]), 500, "040 4.3.2.1 a"),
    (line(groups=[group(900, 500, *map(TSR.format, range(11)))]), 500, "040 4.3.2.1 e"),
    (line(groups=[group(900, 500, LINK, LINK)]), 500, "040 4.3.4.2"),
    (line(groups=[group(900, 500, LINK), group(901, 590, linked=False)]), 500, "040 4.2.4.8.1"),
    (line(groups=[group(900, 500, TSR.format(4), "66: Q_DIR=1 NID_TSR=4")]), 500, "040 4.2.4.9"),
]


@pytest.mark.parametrize(("document", "at_m", "rule"), PLANTED, ids=[each[2] for each in PLANTED])
def test_check_finds_a_planted_error_with_place_and_rule(tmp_path, document, at_m, rule):
    result = evc("line", "check", saved(tmp_path, document), "--json")
    findings = [json.loads(text) for text in result.out.splitlines()]
    assert result.status == 1
    assert (at_m, f"SUBSET-{rule}") in [(each["at_m"], each["rule"]) for each in findings]
    assert {each["rule"] for each in findings} == {f"SUBSET-{rule}"}


@pytest.mark.parametrize("name", ["border.yaml", "high-speed.yaml"])
def test_the_examples_have_no_findings(name):
    assert evc("line", "check", EXAMPLES / name).status == 0


@pytest.mark.parametrize("level", "12")
def test_a_line_crowded_with_everything_stays_within_the_rules_for_messages(tmp_path, level):
    document = line(
        6000,
        level=level,
        speeds=[
            {"from_m": 170 * n, "kmh": 40 + n % 3 * 10, "categories": {"freight_G": 30}} for n in range(30)
        ],
        gradients=steps("permille", *((10 * n, n % 17 - 8) for n in range(500))),
        restrictions=spans(*((600 + 150 * n, 700 + 150 * n) for n in range(30)), kmh=30),
        conditions=spans(*((600 + 100 * n, 650 + 100 * n) for n in range(40)), kind="sound_horn"),
        crossings=[{"at_m": 600 + 400 * n, "protected": False} for n in range(12)],
    )
    assert evc("line", "check", saved(tmp_path, document)).out.endswith("no findings\n")


def test_the_built_balises_serve_as_a_scenarios_track(tmp_path):
    result = evc("line", "build", saved(tmp_path, line(900, 69, signals=signals(60, 400))), "--json")
    (tmp_path / "balises.jsonl").write_text(result.out)
    script = [START, {"drive": {"to_m": 450}}, {"expect": {"mode": "FS", "ceiling_kmh": 65, "eoa_m": 900}}]
    passes(saved(tmp_path, {"track": {"balises": "balises.jsonl"}, "steps": script}, "run.yaml"))
    assert "signal B, MA to 900 m" in evc("line", "build", tmp_path / "line.yaml").out


@pytest.mark.parametrize("level", "12")
def test_a_block_longer_than_a_distance_can_say_is_authorised_in_parts(tmp_path, level):
    path = saved(tmp_path, line(90_000, 300, level, signals=signals(30)))
    assert evc("line", "check", path).status == 0
    assert "MA to 90000 m" in evc("line", "build", path).out


def test_plot_names_signals_stops_and_levels(tmp_path):
    assert evc("line", "plot", EXAMPLES / "border.yaml", "-o", tmp_path / "line.svg").status == 0
    assert all(word in (tmp_path / "line.svg").read_text() for word in ("E2", "Customs", "RBC 2", "Height"))


def test_sim_gives_one_line_with_the_running_times(tmp_path):
    result = evc("sim", saved(tmp_path, line(200, 40, title="Yard", stops=[{"name": "Gate", "at_m": 100}])))
    assert (result.status, result.out.count("\n")) == (0, 1)
    assert result.out.startswith(f"PASS {tmp_path / 'line.yaml'}: Yard; running time 1:")
    assert "(start to Gate 0:28, to End 0:" in result.out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("speeds: [{from_m: 0, kmh: 80}]", 'line 1: the key "length_m" is missing'),
        ("length_m: 900", 'line 1: the key "speeds" is missing'),
        (
            "length_m: 900\nspeeds: [{from_m: 9, kmh: 80}]",
            "line 2: speeds[0].from_m: the first speed must hold",
        ),
        ("length_m: 900\nspeeds: [{from_m: 0, kmh: .nan}]", "line 2: speeds[0].kmh"),
        (
            "length_m: 1e12\nspeeds: [{from_m: 0, kmh: 80}]",
            "line 1: length_m: 1000000000000.0 is out of range",
        ),
        ("GOOD\nsignal: []", 'line 3: signal: unknown key; did you mean "signals"?'),
        ("GOOD\nstops:\n  - {name: a, at_m: 901}", "line 4: stops[0].at_m: 901 is beyond the line's end"),
        ("GOOD\nsignals: [{name: a, at_m: 1}, {name: A, at_m: 99}]", 'two signals are called "A"'),
        ("GOOD\ngradients: [{from_m: 9, permille: 1}, {from_m: 8, permille: 1}]", "8 must lie beyond"),
        ("GOOD\nlevels: [{from_m: 0, level: 3}]", "line 3: levels[0].level"),
        ("GOOD\nversion: '1.1'\ncrossings: [{at_m: 99}]", "line 4: crossings: needs system version 2.0"),
        ("GOOD\ntexts: [{at_m: 9, text: 5 €}]", "is not in ISO 8859-1"),
        ("GOOD\ngroups: [{nid_bg: 1, at_m: 9, packets: ['1']}]", "line 3: groups[0].packets[0]"),
    ],
)
def test_a_bad_line_file_gets_one_error_with_its_place(tmp_path, text, words):
    path = tmp_path / "line.yaml"
    path.write_text(text.replace("GOOD", "length_m: 900\nspeeds: [{from_m: 0, kmh: 80}]"))
    assert words in refusal("line", "check", path)
    assert words in refusal(
        "sim", saved(tmp_path, {"track": {"line": "line.yaml"}, "steps": [START]}, "run.yaml")
    )


@pytest.mark.parametrize(
    ("aspects", "words"),
    [
        ({"S9": "danger"}, "no such signal"),
        ({"End": "proceed"}, "stays at danger"),
        ({"S1": "red"}, "is unknown"),
    ],
)
def test_a_bad_signal_step_is_refused(tmp_path, aspects, words):
    assert words in refusal("sim", on_line(tmp_path, line(), {"signal": aspects}))
