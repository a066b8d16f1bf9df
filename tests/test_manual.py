"""The manual's links, public names and Python examples hold."""

import importlib
import re

import pytest

from evc.language.modes import Mode
from tests.support.needs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
API = (ROOT / "docs/api.md").read_text(encoding="utf-8")
PUBLIC = {
    (module, name)
    for module, names in re.findall(r"^\| `([\w.]+)` \| (.+?) \|", API, re.M)
    for name in re.findall(r"`(\w+)`", names)
}


def prose(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def examples(page):
    return re.findall(r"(?s)```python\n(.*?)```", page.read_text(encoding="utf-8"))


def test_every_public_name_can_be_imported():
    assert ("evc.kernel.onboard", "Onboard") in PUBLIC and len(PUBLIC) > 30
    assert [each for each in PUBLIC if not hasattr(importlib.import_module(each[0]), each[1])] == []


def test_the_examples_import_only_public_names():
    code = "".join(example for page in PAGES for example in examples(page))
    imports = re.findall(r"^from ((?:evc|gateways)[\w.]*) import (.+)", code, re.M)
    taught = {(module, name) for module, names in imports for name in re.findall(r"\w+", names)}
    assert taught and taught - PUBLIC == set()


@pytest.mark.parametrize("name", ["api.md", "python.md", "codecs.md", "stored-data.md"])
def test_the_first_example_runs(name, tmp_path, monkeypatch):
    (tmp_path / "fault.mcap").symlink_to(ROOT / "tests/service/samples/version-1/journal-1.mcap")
    monkeypatch.chdir(tmp_path)
    example = examples(ROOT / "docs" / name)[0]
    assert "assert " in example
    exec(example, {})


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert broken == []


def test_the_glossary_has_every_mode():
    glossary = prose(ROOT / "docs/glossary.md")
    assert [mode for mode in Mode if f"**{mode.value}**" not in glossary] == []
