"""Installs the lowest version that pyproject.toml declares of each dependency, and uses the product there.

What those pull in is not pinned, as for a user who has old versions already.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).parent.parent
STEP_S = 600
SCENARIO = """
track: {groups: [{nid_bg: 1, at_m: 8}]}
steps:
  - start_mission: {level: "2"}
  - radio: {message: 2, fields: "Q_SCALE=1 D_SR=32767"}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 20}
  - expect: {mode: SR, lrbg: 1, session: true}
"""
IMPORT_ALL = """
import importlib, pkgutil
for package in map(importlib.import_module, ("evc", "gateways")):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
"""


def lowest_pins(pyproject: str) -> list[str]:
    pins = []
    for requirement in tomllib.loads(pyproject)["project"]["dependencies"]:
        bound = re.fullmatch(r"([\w.\[\]-]+)>=([\w.]+)(?:,[^;]*)?(;.*)?", requirement)
        if bound is None:
            raise SystemExit(f"pyproject.toml: {requirement} has no lower bound")
        pins.append(f"{bound[1]}=={bound[2]}{bound[3] or ''}")
    return pins


def main() -> None:
    pins = lowest_pins((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory(prefix="evc-lowest-") as name:
        folder = Path(name)
        venv.create(folder / "venv", symlinks=True)
        python, evc = str(folder / "venv/bin/python"), str(folder / "venv/bin/evc")
        (folder / "short.yaml").write_text(SCENARIO, encoding="utf-8")
        patient = {"EVC_BUS__TIMEOUT_MS": "2000", "EVC_MONITORING__LISTEN": "127.0.0.1:0"}

        def run(*command: str, settings: dict[str, str] | None = None) -> str:
            environment = {**os.environ, **(settings or {})}
            done = subprocess.run(
                command, cwd=folder, env=environment, capture_output=True, text=True, timeout=STEP_S
            )
            if done.returncode:
                raise SystemExit(f"{done.stdout}{done.stderr}\nFAIL {' '.join(command)}")
            return done.stdout

        run(
            sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-compile", *pins, str(ROOT)
        )
        run(python, "-c", IMPORT_ALL)
        run(evc, "--help")
        run(evc, "sim", "short.yaml", "--plot", "run.svg")
        run(evc, "demo", "--headless", "short.yaml", "--dir", "rack", settings=patient)
        run(evc, "jru", "verify", "rack/recorder")
        cycles = json.loads(run(evc, "replay", "rack/journal", "--json"))["cycles"]
        if not cycles:
            raise SystemExit("FAIL the demo's journal is empty")
    print(f"PASS a demo and the replay of its {cycles} cycles, on {', '.join(pins)}")


if __name__ == "__main__":
    main()
