import json

from msgspec.structs import replace

from evc.kernel.onboard import Onboard
from tests.support.command import evc
from tests.support.service import record_journal


def test_a_journal_that_reproduces_a_fault_fails_unless_the_checker_is_off(tmp_path, monkeypatch):
    step = Onboard.step
    monkeypatch.setattr(Onboard, "step", lambda *arguments: replace(step(*arguments), records=()))
    [path], _ = record_journal(tmp_path, "steps: [{wait_s: 1}]")
    result = evc("replay", path)
    assert result.status == 1
    assert result.out.startswith(
        f"FAIL {path}: invariant recorded [SUBSET-027 4.3] is violated at 0.05 s, 0.0 m"
    )
    assert "invariant recorded" in json.loads(evc("replay", path, "--json").out)["violation"]
    assert evc("replay", path, "--no-check").status == 0
