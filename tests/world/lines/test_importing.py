"""`evc line import`. The expected lines are worked out from the files by their formats' rules."""

import json
from pathlib import Path

import pytest
import yaml

from tests.support.command import evc, refusal
from tests.support.needs import ROOT, vectors

FILES = Path(__file__).with_name("files")
RAILML = pytest.mark.parametrize("source", [FILES / "loop-2.railml", FILES / "loop-3.xml"], ids=["2", "3"])
VALLEY = ROOT / "examples" / "lines" / "valley.csv"
PLAIN = (
    "position_m,speed_kmh,gradient_permille,signal,stop\n0,80,-2.4,,\n1200.5,,,Ä1,\n2500,69,1,,Bb\n3000,,,,\n"
)
PLAIN_LINE = {
    "length_m": 3000,
    "speeds": [(0, 80), (2500, 69)],
    "gradients": [(0, -2.4), (2500, 1)],
    "signals": [("Ä1", 1200.5)],
    "stops": [("Bb", 2500)],
}
TTOBENCH = ["CH_Fribourg_Bern", "CH_StGallen_Wil", "CH_Stadelhofen_Altstetten", "CN_Songjiazhuang_Yizhuang"]
TTOBENCH.append("SE_Vasteras_Kolback")


@pytest.fixture
def imported(tmp_path):
    """The line, with each entry as a tuple. It also has no findings."""

    def run(source, *flags):
        if isinstance(source, str | bytes):
            (tmp_path / "in.txt").write_bytes(source if isinstance(source, bytes) else source.encode())
            source = tmp_path / "in.txt"
        result = evc("line", "import", source, "-o", tmp_path / "out.yaml", *flags)
        assert result.status == 0, result
        run.said = result.out
        assert evc("line", "check", tmp_path / "out.yaml").status == 0
        document = yaml.safe_load((tmp_path / "out.yaml").read_text())
        return {
            key: [tuple(each.values()) for each in value] if isinstance(value, list) else value
            for key, value in document.items()
            if key not in ("title", "notes")
        }

    return run


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace(",", ";").replace(".", ",").encode("cp1252"),
        "sep=;\nMy line, 2nd draft;;\n\n" + PLAIN.replace(",", " ; ").replace("-", "−") + ";;;;\n",
        PLAIN.replace("position_m,speed_kmh,gradient_permille", '"Position (m)",SPEED [km/h],Gradient ‰'),
        PLAIN.replace(",", ";").replace(".", ",").replace("1200", "1.200").replace("2500", "2.500"),
        PLAIN.replace("1200.5", '"1,200.5"').replace("2500", '"2,500"').replace("80", "80 km/h"),
        "stop;KM;signal;speed_kmh;gradient_permille;remark\n;12,4;;80;-2,4\n;13+600,5;Ä1\nBb;14,900;;69;1;x\n;15,4",
        PLAIN.replace("stop\n", "stop\n[m],km/h,‰,,\n# measured in May\n").replace("-2.4", "(2.4)"),
    ],
    ids=range(10),
)
def test_a_sheet_reads_the_same_however_it_was_saved(imported, data):
    assert imported(data) == PLAIN_LINE


def test_levels_come_from_the_sheet_unless_one_is_asked_for(imported):
    assert imported(VALLEY)["levels"] == [(0, "1"), (3600, "2")]
    assert imported(VALLEY, "--level", "2")["levels"] == [(0, "2")]
    assert "left out: the file's levels" in imported.said


def test_names_stay_text(imported):
    line = imported('position_m,speed_kmh,signal,stop\n0,80,1e3,\n500,,no,"a: {b}, #c"\n900,,010,\n1000,,,\n')
    assert [name for name, _ in line["signals"] + line["stops"]] == ["1e3", "no", "010", "a: {b}, #c"]


def test_places_that_are_only_ticked_get_names(imported):
    line = imported("km,speed_kmh,signal,stop\n0,80,x,no\n0.5,,X,yes\n1,,,no\n")
    assert (line["signals"], line["stops"]) == ([("S1", 0), ("S2", 500)], [("Stop 1", 500)])


@RAILML
def test_railml_along_the_tracks_and_against_the_last(imported, source):
    assert imported(source, "--from", "ahorn", "--to", "CS") == {
        "length_m": 3700,
        "speeds": [(0, 100), (1900, 50), (2100, 100), (2900, 80), (3400, 60)],
        "gradients": [(0, 0), (2400, 7.5), (2900, 12), (3500, 0)],
        "signals": [("A1", 50), ("C1", 3200)],
        "stops": [("Ahorn", 0), ("Ceder Süd", 3700)],
        "crossings": [(2000, True)],
    }
    assert "signals that are not main signals (2)" in imported.said
    assert "no speed" not in imported.said


@RAILML
def test_railml_the_other_way(imported, source):
    line = imported(source, "--from", "Ceder Süd", "--to", "A")
    assert line["speeds"] == [(0, 60), (300, 80), (800, 90)]
    assert line["gradients"] == [(0, 0), (200, -12), (800, -7.5), (1300, 0)]
    assert line["signals"] == [("A0", 3500)]


@RAILML
def test_railml_over_points_into_a_loop(imported, source):
    line = imported(source, "--from", "A", "--to", "B")
    assert (line["length_m"], line["speeds"]) == (1200, [(0, 100), (899, 40), (901, 100)])


@pytest.mark.parametrize("name", TTOBENCH)
def test_ttobench_keeps_every_change(imported, name):
    path = vectors(f"lines/ttobench/{name}.json")
    source, line = json.loads(path.read_text()), imported(path)
    assert line["speeds"] == [tuple(each) for each in source["speed limits"]["values"]]
    assert line["gradients"] == [tuple(each) for each in source["gradients"]["values"]]
    assert [at_m for _, at_m in line["stops"]] == source["stops"]["values"]


def test_railjson_across_a_network_in_both_directions(imported):
    path = vectors("lines/railjson/small_infra.json")
    east = imported(path, "--from", "West_station", "--to", "South_East_station")
    west = imported(path, "--from", "SES", "--to", "WS")
    # TA0 from 700 m, TA6, TC1, TD0, TD2, TG0, TH0, and TH1 up to 4400 m.
    assert east["length_m"] == west["length_m"] == 1300 + 10_000 + 1000 + 25_000 + 2000 + 1000 + 1000 + 4400
    assert east["speeds"] == [(0, 300), (40_800, 142), (44_800, 112)]
    assert west["speeds"] == [(0, 112), (900, 142), (4900, 300)]
    assert east["gradients"][1:3] == [(5300, -3), (5600, -6)]
    assert west["gradients"][-3:] == [(39_700, 6), (40_100, 3), (40_400, 0)]
    assert not {name for name, _ in east["signals"]} & {name for name, _ in west["signals"]}


def test_a_network_that_is_one_line_needs_no_places(imported):
    line = imported(vectors("lines/railjson/one_line.json"), "--speed", "120")
    assert (line["length_m"], line["speeds"]) == (10_000, [(0, 120)])
    assert [at_m for _, at_m in line["signals"]] == list(range(500, 10_000, 1000))


def network(switch_type="link", track="b"):
    ports = {"A": {"track": "a", "endpoint": "END"}, "B": {"track": track, "endpoint": "END"}}
    tracks = [
        {"id": "a", "length": 400},
        {"id": "b", "length": 600, "slopes": [{"begin": 0, "end": 100, "gradient": 5}]},
    ]
    return json.dumps({"track_sections": tracks, "switches": [{"switch_type": switch_type, "ports": ports}]})


def test_railjson_against_a_tracks_own_direction(imported):
    assert imported(network()) == {"length_m": 1000, "speeds": [(0, 160)], "gradients": [(0, 0), (900, -5)]}
    assert "assumed where the file gives no speed: 160 km/h on 1000 m" in imported.said


LOOP = (FILES / "loop-2.railml").read_text()
BOMB = '<?xml version="1.0"?>\n<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>\n<railml>&b;</railml>'


@pytest.mark.parametrize(
    ("data", "flags", "words"),
    [
        ("", "", "line 1: the file is empty"),
        ("a,b\n1,2\n", "", 'no header with "position_m" or "km"'),
        (PLAIN.replace("69", "fast"), "", 'line 4: speed_kmh: "fast" is not a number'),
        (PLAIN.replace("69", "nan"), "", 'line 4: speed_kmh: "nan" is not a number'),
        (PLAIN.replace("69", "0"), "", 'line 4: speed_kmh: "0" is out of range'),
        (PLAIN.replace("2500", "900"), "", 'line 4: position_m: "900" lies before the row above'),
        (PLAIN.replace("2500", "#REF!"), "", 'line 4: position_m: "#REF!" is not a number'),
        (PLAIN.replace("stop\n", "stop\nkm,km/h,%,,\n"), "", 'line 2: position_m: "km" is not a number'),
        (PLAIN.replace("2500", ""), "", "line 4: position_m: is empty"),
        (PLAIN.replace("80", ""), "", "line 2: speed_kmh: the first row needs a speed"),
        (PLAIN.replace("1,,Bb", "1,5,,Bb"), "", "line 4: has 6 cells"),
        (PLAIN.replace(",,Bb", ",ä1,Bb"), "", "is the name of the signal in line 3"),
        (PLAIN.replace("_permille", "_%"), "", 'column "gradient_%": is unknown'),
        ("position_m;speed_kmh\n0;80\n1.200;\n", "", 'line 3: position_m: "1.200" may be 1.2 or 1200'),
        (PLAIN, "--from A --to B", "--from and --to do not apply"),
        (b"PK\x03\x04abc", "", "save the sheet as CSV"),
        ('{"stops": {"values": [0, 9]},\n"a": }', "", "line 2: not valid JSON"),
        ('{"stops": {"values": [0, "x"]}}', "", "stops.values[1]: Expected `float`"),
        (
            '{"stops": {"values": [0, 900]}, "speed limits": {"values": [[0, 900]]}}',
            "",
            "at 0 m: speeds.kmh: 900",
        ),
        ('{"a": ' + "[" * 100_000, "", "nested too deeply"),
        (network(track="c"), "", 'switches[0].ports.B: there is no track "c"'),
        (network("fork"), "", 'switches[0].switch_type: "fork" is unknown'),
        (LOOP, "", 'several paths; choose one with --from and --to. The places are: A ("Ahorn"), B'),
        (LOOP, "--from Ahron --to B", 'no place "Ahron"; did you mean "Ahorn"?'),
        (LOOP.replace('"outgoing"', '"incoming"'), "--from A --to B", "without reversing"),
        (LOOP.replace('vMax="50"', 'vMax="5o"'), "", 'line 19: speedChange "s2": vMax: "5o" is not a number'),
        (
            LOOP.replace('ref="c2"', 'ref="c9"'),
            "",
            'line 9: connection "c1": ref: there is no connection "c9"',
        ),
        (LOOP[:900], "", "not valid XML"),
        (BOMB, "", "line 2: declares an entity"),
        ("<railml>" + "<a>" * 100, "", "nested deeper than the limit"),
    ],
    ids=range(30),
)
def test_bad_input_gets_one_error_and_leaves_the_old_output(tmp_path, data, flags, words):
    source, output = tmp_path / "in.txt", tmp_path / "out.yaml"
    source.write_bytes(data if isinstance(data, bytes) else data.encode())
    output.write_text("old")
    error = refusal("line", "import", source, "-o", output, *flags.split())
    assert error.startswith(f"evc: {source}: ")
    assert words in error
    assert (output.read_text(), len(list(tmp_path.iterdir()))) == ("old", 2)


def test_an_oversized_file_and_an_output_over_the_input_are_refused(tmp_path):
    source = tmp_path / "in.csv"
    source.write_text(PLAIN)
    assert "would be lost" in refusal("line", "import", source, "-o", source)
    with source.open("ab") as file:
        file.truncate(2**26 + 1)
    assert "larger than the limit of 64 MiB" in refusal("line", "import", source, "-o", tmp_path / "out.yaml")
