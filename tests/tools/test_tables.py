"""The matrices name tests that exist, and leave out no exception of SUBSET-153."""

import re

from tests.support.needs import ROOT, vectors
from tools.coverage.tables import main, matrices

ROWS = matrices()["subset-153"].rows


def numbers(cell):
    """`5.2.1.2, .8-.10; 5.3` stands for 5.2.1.2, 5.2.1.8, 5.2.1.9, 5.2.1.10 and 5.3."""
    for group in cell.strip().split("; "):
        section = ".".join(group.split(".")[:3])
        for item in group.split(", "):
            first, _, last = (section + item if item.startswith(".") else item).partition("-.")
            span = range(int(first.rpartition(".")[2]), int(last) + 1) if last else ()
            yield from [f"{section}.{number}" for number in span] or [first]


def test_each_test_that_is_named_exists():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    folder = ROOT / "tests" / "conformance"
    existing = {
        *(path.name for path in (ROOT / "tests").rglob("test_*.py")),
        *re.findall(r"def (test_\w+)\(", sources),
        *(str(p.relative_to(folder)) for p in folder.rglob("*.yaml")),
    }
    named = {name for matrix in matrices().values() for row in matrix.rows for name in row[-1]}
    assert len(named) > 100
    assert named - existing == set()


def test_each_exception_has_a_row():
    text = "\n".join(
        path.read_text(encoding="utf-8") for path in vectors("../spec/subset-153").glob("5.*.md")
    )
    # Section 5.11 quotes clauses of SUBSET-146 whose numbers look like those of exceptions.
    text = re.sub(r"(?s)## 5\.11 .*?## 5\.12 ", "", text)
    exceptions = set(re.findall(r"^ *(5\.\d+\.[123]\.[\d.]+) +(?:\{CR\d+\})?(?:T?he|In|Note)\b", text, re.M))
    listed = [number for row in ROWS for number in numbers(row[0])]
    sections = tuple(f"{number}." for number in listed if number.count(".") == 1)
    assert len(exceptions) > 350
    assert {each for each in exceptions if each not in listed and not each.startswith(sections)} == set()
    assert len(listed) == len(set(listed))


def test_the_tables_are_written(tmp_path):
    assert main([str(tmp_path / "new")]) == 0
    assert 'TR -- "7" --> PT' in (tmp_path / "new/modes.md").read_text()
    assert (
        "| Corruption | The HMAC | `test_corruption_of_any_byte` |"
        in (tmp_path / "new/en-50159.md").read_text()
    )
    assert {path.stem for path in (tmp_path / "new").iterdir()} == {"modes", *matrices()}
