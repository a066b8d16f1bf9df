"""Feed the kernels of two commits the same inputs, and name the first cycle and field that differ.

Each scenario is played in each envelope with commit A, once: its inputs and outputs are kept.
Exit status 1 if a run differs, 2 if the comparison cannot be made.
"""

import argparse
import contextlib
import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Generator, Sequence
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FOLDERS = ("tests/conformance", "bench", "gateways/rack")
ENVELOPES = ("2.1", "2.2")
_NAMED_FILE = re.compile(rb"[\w./-]+\.(?:ya?ml|jsonl?|csv)\b")


class CompareError(Exception):
    pass


class Run(NamedTuple):
    source: Path
    envelope: str
    recording: Path

    def __str__(self) -> str:
        return f"{os.path.relpath(self.source)} [{self.envelope}]"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m tools.compare", description=__doc__)
    add = parser.add_argument
    add("a", metavar="A", help="a commit")
    add("b", metavar="B", nargs="?", help="a commit; by default the working tree")
    add("--also", metavar="PATH", type=Path, action="append", default=[], help="more scenarios, or a folder")
    add("-k", metavar="REGEX", type=re.compile, default="", help="only the runs whose name matches")
    add("--envelope", choices=(*ENVELOPES, "3.0"), action="append", help="by default 2.1 and 2.2")
    add("-x", action="store_true", help="stop at the first run that differs")
    add("--cache", metavar="FOLDER", type=Path, help="where recordings are kept (default: .compare)")
    return parser


def _git(root: Path, *arguments: str) -> bytes:
    done = subprocess.run(["git", "-C", root, *arguments], capture_output=True, check=False)
    if done.returncode:
        raise CompareError(f"git {' '.join(arguments)}: {done.stderr.decode().strip()}")
    return done.stdout


def _checkout(root: Path, commit: str, cache: Path) -> Path:
    """A folder that holds the commit's `evc`. Commits with the same source share it."""
    name = _git(root, "rev-parse", "--verify", f"{commit}:evc").decode().strip()
    tree = cache / name[:16]
    if not tree.exists():
        cache.mkdir(parents=True, exist_ok=True)
        partial = Path(tempfile.mkdtemp(dir=cache))
        subprocess.run(["tar", "-xC", partial], input=_git(root, "archive", commit, "evc"), check=True)
        partial.rename(tree)
    return tree


def _scenarios(root: Path, also: Sequence[Path]) -> list[Path]:
    amsterdam = Path(os.environ.get("EVC_VECTORS", root / "../shared/vectors")) / "amsterdam-utrecht"
    if not amsterdam.is_dir():
        print(f"note: {amsterdam} is absent; set EVC_VECTORS for the recorded run", file=sys.stderr)
    for path in also:
        if not path.exists():
            raise CompareError(f"{path}: does not exist")
    found: list[Path] = []
    for path in (*(root / folder for folder in FOLDERS), amsterdam, *also):
        found += [path] if path.is_file() else sorted(path.rglob("*.y*ml"))
    return list(dict.fromkeys(path.resolve() for path in found))


def _content(path: Path, seen: frozenset[Path] = frozenset()) -> bytes:
    """Of a scenario and of the files that it names."""
    text = path.read_bytes()
    named = {(path.parent / name.decode()).resolve() for name in _NAMED_FILE.findall(text)} - seen - {path}
    return text + b"".join(_content(each, seen | {path}) for each in sorted(named) if each.is_file())


def _runs(scenarios: Sequence[Path], tree: Path, envelopes: Sequence[str]) -> list[Run]:
    recorder = (HERE / "worker.py").read_bytes() + (HERE / "values.py").read_bytes()
    keys = {
        path: hashlib.blake2b(recorder + _content(path), digest_size=10).hexdigest() for path in scenarios
    }
    return [Run(path, each, tree / f"{key}-{each}.run") for path, key in keys.items() for each in envelopes]


def _work(task: str, tree: Path, runs: Sequence[Run]) -> Generator[tuple[Run, str | None], None, None]:
    """Each run, with what the commit in `tree` finds wrong with it."""
    if not runs:
        return
    command = [sys.executable, "-P", "-m", "tools.compare.worker", task]
    environment = os.environ | {"PYTHONPATH": f"{tree}{os.pathsep}{ROOT}"}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment) as worker:
        assert worker.stdin is not None and worker.stdout is not None
        try:
            with worker.stdin:
                worker.stdin.write(json.dumps(runs, default=str).encode())
            for run in runs:
                if not (line := worker.stdout.readline()):
                    raise CompareError(f"{run}: the {task} broke off")
                yield run, json.loads(line)
        finally:
            worker.kill()


def _compare(options: argparse.Namespace, root: Path) -> int:
    cache = (options.cache or root / ".compare").resolve()
    old = _checkout(root, options.a, cache)
    new = _checkout(root, options.b, cache) if options.b else root
    every = _runs(_scenarios(root, options.also), old, options.envelope or ENVELOPES)
    runs = [run for run in every if options.k.search(str(run))]
    for run, refusal in _work("record", old, [run for run in runs if not run.recording.exists()]):
        if refusal:
            print(f"SKIP {run}: {options.a} cannot read it: {refusal}", flush=True)
    recorded = [run for run in runs if run.recording.exists()]
    if not recorded:
        raise CompareError("there is no run to compare")
    same = different = 0
    with contextlib.closing(_work("replay", new, recorded)) as verdicts:
        for run, verdict in verdicts:
            if verdict is None:
                same += 1
                continue
            different += 1
            print(f"DIFF {run}: {verdict}", flush=True)
            if options.x:
                break
    print(f"{same} runs are equal, {different} differ, {len(runs) - len(recorded)} are skipped")
    return 1 if different else 0


def main(arguments: Sequence[str] | None = None, root: Path = ROOT) -> int:
    try:
        return _compare(_parser().parse_args(arguments), root)
    except CompareError as error:
        print(f"compare: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
