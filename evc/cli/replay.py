"""`evc replay`."""

import contextlib
import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from evc.cli import watchers
from evc.cli.options import AsJson, NoCheck, command
from evc.errors import InputError
from evc.runtime.output import open_output

app = command()


@app.command()
def replay(
    journals: Annotated[
        list[Path], typer.Argument(metavar="JOURNAL...", help="Journal files, or folders of them.")
    ],
    as_json: AsJson = False,
    trace: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the trace of `evc sim`.")] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the run, as SVG or PNG.")] = None,
    record: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a recorder's store.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Print the kernel's diagnostics.")] = False,
    keep_going: Annotated[bool, typer.Option("--keep-going", help="Run on after a difference.")] = False,
    as_recorded: Annotated[
        bool, typer.Option("--recorded", help="Run no kernel: check the files, and use the recorded status.")
    ] = False,
    no_check: NoCheck = False,
) -> None:
    """Feed a journal's inputs to a new kernel; exit 1 at the first output that differs, or a violation."""
    from evc.runtime import plugins
    from evc.runtime.textfile import printable
    from evc.service.journal.checking import JournalCheck
    from evc.service.journal.reader import JournalFile
    from evc.service.journal.replay import Replay, recorded

    paths, cycles, difference, run = _files(journals), 0, None, None
    exact, check = True, JournalCheck(whole=not as_recorded)
    watchers.protect(paths, "a journal", trace=trace, plot=plot)
    if record and as_recorded:
        raise InputError("--record needs the kernel to make the records, and --recorded runs none")
    # Before any output file is opened, so that a wrong argument overwrites nothing.
    JournalFile(paths[0])
    with contextlib.ExitStack() as stack:
        store = stack.enter_context(plugins.load("tools", "record-store")(record)) if record else None
        watching = _watchers(stack, trace, plot, verbose) + ([] if no_check else [check.observe])
        for path in paths:
            file = JournalFile(path)
            check.begin(printable(str(path)), file.start)
            if not as_recorded:
                run = Replay(file, run)
                run.kernel.on_exception = _print_exception if verbose else None
            for step in recorded(file) if run is None else run.cycles(keep_going):
                cycles += difference is None and (run is None or run.difference is None)
                for watch in watching:
                    watch(*step)
                if store is not None and run is not None:
                    store.add_replayed(step[2].records, file.start.epoch_s, difference or run.difference)
            exact &= run is None or run.exact
            if run is not None and run.difference is not None:
                difference = difference or printable(f"{path}: {run.difference}")
                if not keep_going:
                    break
            if file.cut_short:
                note = f"note: {path}: is cut short or still open; its whole cycles count"
                print(printable(note), file=sys.stderr)
    if as_json:
        verdict = {"difference": difference} if difference else {} if exact else {"status_only": True}
        violation = {"violation": check.violation} if check.violation else {}
        print(json.dumps({"cycles": cycles, **verdict, **violation}))
    elif difference or check.violation:
        print("\n".join(f"FAIL {each}" for each in (difference, check.violation) if each))
    elif not exact:
        print(f"PASS {cycles} cycles of another kernel give the recorded status, but not bit for bit")
    else:
        print(f"PASS {cycles} cycles are {'read' if as_recorded else 'reproduced bit for bit'}")
    raise typer.Exit(1 if difference or check.violation else 0)


def _files(arguments: list[Path]) -> list[Path]:
    paths = []
    for argument in arguments:
        found = sorted(argument.glob("*.mcap")) if argument.is_dir() else [argument]
        if not found:
            raise InputError(f"{argument}: holds no journal (*.mcap)")
        paths += found
    return paths


def _watchers(
    stack: contextlib.ExitStack, trace: Path | None, plot: Path | None, verbose: bool
) -> list[Callable[..., None]]:
    found: list[Callable[..., None]] = [watchers.print_diagnostics] if verbose else []
    if plot is not None:
        found.append(watchers.plotter(stack, plot))
    if trace is not None:
        from evc.sim.trace import write_trace

        found.append(partial(write_trace, stack.enter_context(open_output(trace))))
    return found


def _print_exception(error: Exception) -> None:
    import traceback

    traceback.print_exception(error)
