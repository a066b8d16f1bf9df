"""The limits of a YAML file hold for what its aliases and merge keys stand for."""

import pytest

from evc.errors import InputError
from evc.world.reading.document import Document
from tests.support.command import refusal

STEPS = "steps:\n  - wait_s: 1\n"
CHAIN = ", ".join(f"&a{n + 1} {'[' * 28}*a{n}{']' * 28}" for n in range(119))
KEYS = ", ".join(f"k{n}: 1" for n in range(1000))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"notes: [&a0 [x], {CHAIN}]\nsteps:\n  - driver: *a119\n", "nested deeper than the limit of 32"),
        (f"notes: &a {'x' * 100_000}\ntitle: [{'*a, ' * 200}]\n{STEPS}", "more text than the limit"),
        (f"notes: &a {{{'x' * 1000}: 1}}\ntitle: [{'*a, ' * 20_000}]\n{STEPS}", "more text than the limit"),
        (f"notes: &a {{{KEYS}}}\ntitle: {{<<: [{'*a, ' * 1000}]}}\n{STEPS}", "more values than the limit"),
    ],
    ids=["depth", "text", "keys", "merges"],
)
def test_an_alias_does_not_get_round_a_limit(tmp_path, text, cause):
    (tmp_path / "a.yaml").write_text(text)
    assert cause in refusal("sim", tmp_path / "a.yaml")


def test_own_keys_win_over_merged_ones_and_earlier_merged_ones_over_later():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}\n"
    assert Document(text, "f").data["c"] == {"x": 3, "y": 1, "z": 2}


def test_a_chain_of_merges_is_flat_and_so_not_deep():
    text = "m0: &m0 {k0: 0}\n" + "".join(f"m{n}: &m{n} {{<<: *m{n - 1}, k{n}: 0}}\n" for n in range(1, 60))
    assert len(Document(text, "f").data["m59"]) == 60


def test_an_alias_may_reach_as_deep_as_what_is_written_out():
    def nested(levels, inner):
        return "[" * levels + inner + "]" * levels

    assert Document(f"[&a {nested(20, 'x')}, {nested(11, '*a')}]", "f").data
    with pytest.raises(InputError, match="nested deeper"):
        Document(f"[&a {nested(20, 'x')}, {nested(12, '*a')}]", "f")
