"""What `evc sim` and `evc replay` write beside their verdict."""

import sys
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from evc.errors import InputError

if TYPE_CHECKING:
    from evc.ports.cycle import Inputs, Outputs
    from evc.sim.batch import Watcher


def protect(inputs: Iterable[Path], what: str, **outputs: Path | None) -> None:
    """Refuse an output, named by its option, that would overwrite an input."""
    read = {path.resolve() for path in inputs}
    for option, path in outputs.items():
        if path is not None and path.resolve() in read:
            raise InputError(f"{path}: is {what}; give --{option} another file")


def plotter(stack: ExitStack, path: Path, title: str = "") -> "Watcher":
    from evc.sim.plot_run import RunPlot

    diagram = RunPlot(path, title)
    stack.push(lambda error, *_: None if error else diagram.save())
    return diagram.add


def print_diagnostics(now_s: float, inputs: "Inputs", outputs: "Outputs") -> None:
    from evc.runtime.textfile import printable

    for said in outputs.diagnostics:
        place = f"{now_s:8.2f} s {inputs.odometry.reading.position_m:9.1f} m"
        print(f"{place}  {said.severity:<7} {printable(said.text)}", file=sys.stderr)
