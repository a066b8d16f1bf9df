"""Draws mutants of the kernel, runs for each the tests that cover it, and reports those that survive."""

import argparse
import importlib
import os
import sys
import tomllib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import accumulate
from multiprocessing import get_context
from pathlib import Path

from tools.mutation import trials
from tools.mutation.sample import Mutant, draw
from tools.mutation.trials import Test

TESTS = ("tests/kernel", "tests/conformance")
EQUIVALENT = Path(__file__).with_name("equivalent.toml")
PRELOADED = (
    "hypothesis.strategies",
    "pytest_asyncio",
    "evc.language.decoding",
    "evc.world.player",
    "evc.world.reading",
)
"""Imported once, before any fork. None may import the kernel."""


def likely_first(mutant: Mutant, number: int, tests: list[Test], effort_s: float) -> tuple[list[Test], int]:
    """The covering tests that fit into the effort, and how many do not.

    A statement that no test runs is run on import, or never: then any test may tell.
    """
    covering = [t for t in tests if number in t.lines] or [t for t in tests if number in t.modules] or tests
    package, module = f"/{mutant.path.parent.name}/", mutant.path.stem.rstrip("s")

    def cost(test: Test) -> float:
        return (test.cpu_s + 0.01) / (5 if package in test.name else 1) / (5 if module in test.name else 1)

    # Cases of one test tend to agree, so each further one goes back in the queue. Scenarios all differ.
    cases: Counter[str] = Counter()
    ranks = {}
    for test in sorted(covering, key=cost):
        function = test.name if ".yaml" in test.name else test.name.partition("[")[0]
        cases[function] += 1
        ranks[test.name] = cost(test) * cases[function]
    covering = sorted(covering, key=lambda test: ranks[test.name])
    spent_s = accumulate((test.cpu_s for test in covering), initial=0.0)
    chosen = [test for test, before_s in zip(covering, spent_s, strict=False) if before_s < effort_s]
    return chosen, len(covering) - len(chosen)


def try_mutant(mutant: Mutant, tests: list[Test]) -> str | None:
    """What caught it."""
    result = trials.forked(partial(trials.first_failure, mutant, tests))
    if isinstance(result, int):
        return "a test hangs" if result == trials.HANGS else f"the tests end with status {result}"
    return result


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--size", type=int, default=400, help="mutants to draw")
    parser.add_argument(
        "--effort", type=float, default=600, help="CPU seconds of tests for one mutant, at most"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--least", type=float, default=90, help="the percentage to be caught")
    parser.add_argument("--source", type=Path, default=Path("evc/kernel"), help="a folder of the kernel")
    parser.add_argument("tests", nargs="*", default=TESTS)
    given = parser.parse_args()
    mutants = trials.forked(partial(draw, given.source, given.size, given.seed))
    if isinstance(mutants, int) or not mutants:
        parser.error(f"no mutant can be drawn from {given.source}; is the extra `mutation` installed?")
    for name in PRELOADED:
        importlib.import_module(name)
    tests = trials.forked(partial(trials.survey, mutants, given.tests))
    if not isinstance(tests, list):
        parser.error("the tests must pass without a mutant")

    entries = tomllib.loads(EQUIVALENT.read_text()).get("mutant", [])
    equivalent = {(each["file"], each["after"]): each["why"] for each in entries}
    plans = [likely_first(mutant, n, tests, given.effort) for n, mutant in enumerate(mutants, 1)]
    caught = set_aside = 0
    with ProcessPoolExecutor(given.jobs, get_context("fork")) as pool:
        results = pool.map(try_mutant, mutants, [chosen for chosen, _ in plans])
        for mutant, (chosen, left), catcher in zip(mutants, plans, results, strict=True):
            place, why = f"{mutant.path}:{mutant.line}", equivalent.get((str(mutant.path), mutant.after))
            if catcher is not None:
                caught += 1
                print(f"caught {place}: {catcher}", file=sys.stderr)
                continue
            set_aside += why is not None
            verdict = (
                f"EQUIVALENT {place}: {why}"
                if why
                else f"SURVIVED {place}: {len(chosen)} tests run, {left} not"
            )
            print(f"{verdict}\n  - {mutant.before}\n  + {mutant.after}", flush=True)
    counted = len(mutants) - set_aside
    percent = 100 * caught / max(counted, 1)
    print(f"seed {given.seed}: {caught} of {counted} caught ({percent:.1f} %), {set_aside} equivalent")
    return int(percent < given.least)


if __name__ == "__main__":
    sys.exit(main())
