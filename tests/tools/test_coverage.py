"""The coverage report, on a small project of its own."""

import json
from textwrap import dedent

import pytest

from evc.errors import InputError
from tools.coverage.__main__ import main
from tools.coverage.catalogue import FOLDER, Catalogue
from tools.coverage.references import Clause

CATALOGUE = Catalogue()
SCENARIO = "clauses: {}\nsteps:\n  - expect: {{mode: SB}}\n"
PROJECT = {
    "pytest.ini": "[pytest]\nmarkers =\n  clause\n  rack\n",
    "evc/kernel/timers.py": '''
        """3.8.4.1.1, 3.8.4.1.2, 3.8.4.1.3, 3.8.4.1.4."""
        # 3.8.4.2.1, 3.8.4.2.2, SUBSET-027 4.2.4.1,
        # 3.8.4.2.3
        CLAUSE = "3.8.4.3.1"  # 3.8.4.4.1, 3.8.4.4.2
        ''',
    "evc/world/rbc.py": "# 3.8.4.2.4",
    "gateways/rtm/emulator/server.py": "# 3.8.4.2.4",
    "tests/good.yaml": SCENARIO.format('["3.8.4.2.1 a)"]'),
    "tests/half.yaml": SCENARIO.format('["3.8.4.2.2"]'),
    "tests/test_broken.py": "import nothing_of_the_kind",
    "tests/test_timers.py": """
        from pathlib import Path
        import pytest
        clause = pytest.mark.clause

        @clause("3.8.4.1.1", "3.8.4.2.5")
        def test_passes(): pass
        @clause("3.8.4.1.2")
        def test_fails(): assert False
        @clause("3.8.4.1.3")
        def test_skips(): pytest.skip("absent")
        @clause("3.8.4.1.4")
        @pytest.mark.parametrize("good", [True, False])
        def test_half(good): assert good
        @pytest.mark.parametrize("good", [
            pytest.param(True, marks=clause("3.8.4.4.1")), pytest.param(False, marks=clause("3.8.4.4.2"))
        ])
        def test_cases(good): assert good
        @pytest.mark.parametrize("path", sorted(Path(__file__).parent.glob("*.yaml")))
        @pytest.mark.parametrize("envelope", ["2.1", "2.2"])
        def test_scenario(path, envelope): assert (path.stem, envelope) != ("half", "2.2")
        @clause("3.9.1.3")
        def test_of_another_section(): assert False
        """,
}


@pytest.fixture
def project(tmp_path):
    for name, text in PROJECT.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(dedent(text))
    return tmp_path


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(3.8.4.2.2), A.3.4.1.3.", ["3.8.4.2.2", "A.3.4.1.3"]),
        ("3.8.4.2, 3.8, 5.4.3.2, 4.8", []),
        ("3.8.5.1", ["3.8.5.1"]),
        ("3.8.4.2.1 to 3.8.4.2.3", ["3.8.4.2.1", "3.8.4.2.3"]),
        ("3.5.3.4 a), 4.6.3 [12]", ["3.5.3.4", "4.6.3"]),
        ("5.4.3.2 S1, D2 and S10", ["5.4.3.2 S1", "5.4.3.2 D2", "5.4.3.2 S10"]),
        ("6.6.3.2.3 [1a], [2]", ["6.6.3.2.3 [1a]", "6.6.3.2.3 [2]"]),
        ("4.8.3 [3], 4.10", ["4.8.3.1.1 [3]", "4.10.1.3"]),
        ("SUBSET-027 4.2.4.1, 4.4.2.1; 3.7.2.3", ["3.7.2.3"]),
        ("ERA_ERTMS_015560 8.4.1.2 and 8.4.1.3, v3.4.0 3.7.2.3", []),
        ("3.7.2.3 [153 5.3.1.3], SUBSET-153 5.4.5.1, 3.7.3.3", ["3.7.2.3", "3.7.3.3"]),
        ("SUBSET-026 3.7.2.3, 13.7.2.3", ["3.7.2.3"]),
        ("4.4.21.1.3, 3.5.6.4", ["4.4.21.1.3", "3.5.6.4"]),
    ],
)
def test_a_citation_counts_for_the_requirement_that_it_names_and_no_other(text, expected):
    assert [str(clause) for clause in CATALOGUE.requirements_in(text)] == expected


def test_every_entry_of_the_list_is_read_as_written():
    lines = [line for line in (FOLDER / "requirements.txt").read_text().splitlines() if line[:1] != "#"]
    written = [name.strip() for line in lines for name in line.split(",") if name.strip()]
    assert sorted(written) == sorted(map(str, CATALOGUE.requirements))


def test_what_the_reduced_envelopes_lack_is_counted():
    assert Clause("5.21.2.2", "S0") in CATALOGUE.requirements
    assert Clause("4.4.16.1.4") in CATALOGUE.requirements


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('"3.8.4" = "a section"', "'3.8.4' is not an on-board requirement"),
        ('"3.7.2.3" = ""', 'write "number" = "text"'),
        ('3.7.2.3 = "no quotes"', 'write "number" = "text"'),
        ('"3.7.2.3" no reason', "line 1"),
    ],
)
def test_a_bad_entry_is_named(tmp_path, line, cause):
    (tmp_path / "requirements.txt").write_text("3.7.2.3")
    (tmp_path / "not-applicable.toml").write_text(line)
    with pytest.raises(InputError, match=f"not-applicable.toml: .*{cause}"):
        Catalogue(tmp_path)


def test_a_clause_is_tested_only_if_code_and_a_passing_test_cite_it(project, capsys):
    assert main(["3.8.4", "--json"], project) == 1
    output = capsys.readouterr()
    rows = {row["clause"]: row for row in map(json.loads, output.out.splitlines())}

    def having(status):
        return [clause for clause, row in rows.items() if row["status"] == status]

    assert having("tested") == ["3.8.4.1.1", "3.8.4.2.1", "3.8.4.4.1"]
    assert having("untested") == [
        "3.8.4.1.2",
        "3.8.4.1.3",
        "3.8.4.1.4",
        "3.8.4.2.2",
        "3.8.4.3.1",
        "3.8.4.4.2",
    ]
    assert {"3.8.4.2.3", "3.8.4.2.4", "3.8.4.2.5"} <= set(having("open"))
    assert rows["3.8.4.2.1"]["code"] == ["evc/kernel/timers.py:3"]
    assert rows["3.8.4.2.1"]["passing"] == ["tests/good.yaml"]
    assert "test_fails" in output.err
    assert "test_broken" in output.err
    assert "another_section" not in output.err


def test_the_report_lists_the_gaps_and_leaves_what_is_not_applicable_out_of_the_share(project, capsys):
    assert main(["3.8.4.2", "1.7", "--no-tests"], project) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[:2] == ["Open (3)", "3.8 3.8.4.2.3, 3.8.4.2.4, 3.8.4.2.5"]
    assert lines[3:5] == ["Implemented, but not tested (2)", "3.8 3.8.4.2.1, 3.8.4.2.2"]
    assert lines[6] == "Not applicable (2)"
    assert lines[-1] == "All 5 2 40.0 % 0 0.0 % 3 2"


def test_the_sample_is_drawn_from_the_tested_clauses(project, capsys):
    main(["3.8.4.1", "--sample", "1"], project)
    assert capsys.readouterr().out.splitlines() == [
        "3.8.4.1.1: tested",
        "  code: evc/kernel/timers.py:2",
        "  passes: tests/test_timers.py::test_passes",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["3.19"], "section '3.19' holds no on-board requirement"), (["--sample", "3"], "cannot draw 3 of 0")],
)
def test_bad_usage_is_named(project, capsys, arguments, message):
    assert main([*arguments, "--no-tests"], project) == 2
    assert message in capsys.readouterr().err
