"""Runs tests in a forked process that imports changed source. No file is written to."""

import ast
import builtins
import os
import pickle
import resource
import signal
import sys
import time
from collections.abc import Callable, Generator, Sequence
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple, TypeVar

import pytest

from tools.mutation.sample import Mutant

T = TypeVar("T")

PYTEST = [
    "-q",
    "-x",
    "--no-header",
    "--tb=no",
    "--disable-warnings",
    "-p",
    "no:cacheprovider",
    "-m",
    "not rack",
]
MEMORY_BYTES = 3 << 30
BATCHES = (4, 30, 200)
"""Collecting tests takes time, and most mutants fail one of their first few."""
HANGS = 99


class Test(NamedTuple):
    name: str
    cpu_s: float
    lines: frozenset[int]
    """The numbers of the mutants whose statement it runs."""
    modules: frozenset[int]
    """The numbers of the mutants outside any function, in whose module it runs a function."""


def forked(work: Callable[[], T]) -> T | int:
    """The result, or the exit status of a process that gave none."""
    reader, writer = os.pipe()
    if (pid := os.fork()) == 0:
        try:
            os.close(reader)
            with os.fdopen(writer, "wb") as pipe:
                pickle.dump(work(), pipe)
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader, "rb") as answer:
        data = answer.read()
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    return pickle.loads(data) if data else status


def survey(mutants: Sequence[Mutant], paths: Sequence[str]) -> list[Test] | None:
    """Which tests run which mutant's statement, by a probe before it. None if a test fails."""
    hits: set[int] = set()
    setattr(builtins, "_mutation_probe", hits.add)  # noqa: B010
    numbered: dict[Path, dict[int, int]] = {}
    for number, mutant in enumerate(mutants, 1):
        numbered.setdefault(mutant.path, {})[number] = mutant.line
    _import_from({path: _probed(path.read_text(), lines) for path, lines in numbered.items()})
    tests = []

    class Listener:
        @pytest.hookimpl(wrapper=True)
        def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, Any, Any]:
            hits.clear()
            began_s = time.process_time()
            result = yield
            lines, modules = frozenset(n for n in hits if n > 0), frozenset(-n for n in hits if n < 0)
            tests.append(Test(item.nodeid, time.process_time() - began_s, lines, modules))
            return result

    os.dup2(2, 1)
    passed = pytest.main([*PYTEST, *paths], [Listener()]) == pytest.ExitCode.OK
    return tests if passed else None


def first_failure(mutant: Mutant, tests: Sequence[Test]) -> str | None:
    """The name of the first of these tests that fails with the mutant."""
    _import_from({mutant.path: ast.parse(mutant.source)})
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    signal.signal(signal.SIGVTALRM, lambda *_: os._exit(HANGS))
    for descriptor in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    for start, end in zip((0, *BATCHES), (*BATCHES, len(tests)), strict=True):
        if tests[start:end] and (failure := _Batch(tests[start:end]).run()):
            return failure
    return None


class _Batch:
    def __init__(self, tests: Sequence[Test]) -> None:
        self._tests = {test.name: (rank, test) for rank, test in enumerate(tests)}
        self._last = "the import"

    def run(self) -> str | None:
        files = dict.fromkeys(name.partition("::")[0] for name in self._tests)
        signal.setitimer(signal.ITIMER_VIRTUAL, 60)
        status = pytest.main([*PYTEST, *files], [self])
        return None if status in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED) else self._last

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        wanted = [item for item in items if item.nodeid in self._tests]
        items[:] = sorted(wanted, key=lambda item: self._tests[item.nodeid][0])

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self._last = nodeid
        signal.setitimer(signal.ITIMER_VIRTUAL, 5 + 10 * self._tests[nodeid][1].cpu_s)


def _import_from(trees: dict[Path, ast.Module]) -> None:
    if "evc.kernel" in sys.modules:
        raise RuntimeError("the kernel is already imported")
    by_name = {str(path.resolve()): tree for path, tree in trees.items()}
    get_code = SourceFileLoader.get_code

    def changed(loader: SourceFileLoader, name: str) -> CodeType | None:
        tree = by_name.get(os.path.realpath(loader.path))
        return get_code(loader, name) if tree is None else compile(tree, loader.path, "exec")

    setattr(SourceFileLoader, "get_code", changed)  # noqa: B010


def _probed(source: str, lines: dict[int, int]) -> ast.Module:
    """`lines` gives the line of each mutant, by its number."""
    tree = ast.parse(source)
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    blocks = [
        block
        for function in functions
        for node in ast.walk(function)
        for field in ("body", "orelse", "finalbody")
        if isinstance(block := getattr(node, field, None), list)
    ]
    probes: list[tuple[list[ast.stmt], ast.stmt, int]] = []
    for number, line in lines.items():
        around = [(block, s) for block in blocks for s in block if s.lineno <= line <= (s.end_lineno or 0)]
        if around:
            probes.append((*max(around, key=lambda each: (each[1].lineno, each[1].col_offset)), number))
        else:
            probes += [(function.body, function.body[-1], -number) for function in functions]
    for block, statement, number in probes:
        block.insert(block.index(statement), ast.parse(f"_mutation_probe({number})").body[0])
    return tree
