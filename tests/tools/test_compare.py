import shutil
import subprocess

import pytest

from tools.compare.__main__ import ROOT, main
from tools.compare.values import AT_DEFAULT, difference

SCENARIO = "steps:\n  - start_mission: {level: '1'}\n  - wait_s: 1\n"
CHANGE = """
_step = Onboard.step
def _changed(self, now_s, inputs):
    from msgspec.structs import replace
    outputs = _step(self, now_s, inputs)
    return outputs if now_s < 0.49 else {}
Onboard.step = _changed
"""


@pytest.fixture
def repository(tmp_path, monkeypatch):
    monkeypatch.setenv("EVC_VECTORS", str(tmp_path / "absent"))
    shutil.copytree(ROOT / "evc", tmp_path / "evc")
    (tmp_path / "bench").mkdir()
    (tmp_path / "bench/short.yaml").write_text(SCENARIO)
    (tmp_path / ".gitignore").write_text("__pycache__/\n")
    if shutil.which("git") is None:
        pytest.skip("git is not installed")
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "first"]):
        subprocess.run(["git", *command], cwd=tmp_path, check=True)
    return tmp_path


def test_it_names_the_first_cycle_and_field_that_differ(repository, capsys):
    def compare(*arguments):
        return main([*arguments, "-k", r"\[2.2"], repository), capsys.readouterr().out

    kernel = repository / "evc/kernel/onboard.py"
    source = kernel.read_text()
    kernel.write_text(source + CHANGE.format("replace(outputs, status=replace(outputs.status, lrbg=7))"))
    status, out = compare("HEAD")
    assert status == 1 and "[2.2]: cycle 10 at 0.50 s: outputs.status.lrbg was None, and is 7" in out
    kernel.write_text(source + CHANGE.format("1 / 0"))
    status, out = compare("HEAD")
    assert status == 1 and "cycle 10 at 0.50 s: the exception was None, and is ZeroDivisionError" in out
    assert compare("HEAD", "HEAD") == (0, "1 runs are equal, 0 differ, 0 are skipped\n")
    assert compare("nowhere")[0] == 2


def test_a_field_of_one_side_counts_unless_it_has_its_default():
    old = {"a": 1, AT_DEFAULT: []}
    assert difference(old, {"a": 1, "b": 0, AT_DEFAULT: ["b"]}) is None
    assert difference(old, {"a": 1, "b": 2, AT_DEFAULT: []}) == "outputs.b was absent, and is 2"
    assert difference(old, {AT_DEFAULT: []}) == "outputs.a was 1, and is absent"
    assert difference([old], [old, 5]) == "outputs[1] was absent, and is 5"
