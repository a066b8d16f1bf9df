"""`evc sim`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, BinaryIO

import typer

from evc.cli import own_rbc, watchers
from evc.cli.options import Cluster, Jobs, NoCheck, command
from evc.errors import InputError
from evc.language.envelope import EnvelopeName
from evc.runtime.output import open_output

if TYPE_CHECKING:
    from evc.sim.batch import Result, Watcher
    from evc.world.scenario import Scenario

app = command()


@app.command()
def sim(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Scenario files, or folders.")],
    trace: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a JSON line per cycle.")] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML.")] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the run, as SVG or PNG.")] = None,
    record: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a recorder's store.")] = None,
    envelope: Annotated[EnvelopeName | None, typer.Option(help="In place of the files'.")] = None,
    jobs: Jobs = None,
    cluster: Cluster = None,
    no_check: NoCheck = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Log the on-board's events.")] = False,
    rbc: own_rbc.Link = None,
    rbc_id: own_rbc.Identity = None,
    rbc_keys: own_rbc.Keys = None,
    rbc_protocol: own_rbc.Protocol = None,
    accept_zero_mac: own_rbc.AcceptZeroMac = False,
) -> None:
    """Run scenarios against the kernel in virtual time."""
    from evc.sim import batch
    from evc.world.player import verdict

    if cluster is not None and (trace or plot or record or verbose):
        raise InputError("--cluster goes with none of --trace, --plot, --record and --verbose")
    unreadable: list[tuple[str, str]] = []
    files = []
    choice = own_rbc.Choice(rbc, rbc_id, rbc_keys, rbc_protocol, accept_zero_mac)
    for path in paths:
        with _noting(path, unreadable):
            files += batch.find_scenarios([path])
    watchers.protect(files, "a scenario", junit=junit, trace=trace, plot=plot)
    results = []
    with ExitStack() as stack:
        report = stack.enter_context(_report_file(junit)) if junit else None
        if len(files) > 1 and (plot or record):
            raise InputError(f"--plot and --record take one scenario, and {len(files)} are given")
        scenarios = []
        for path in files:
            with _noting(path, unreadable):
                scenarios.append(choice.callable_from(_load(path, envelope)))
        if scenarios and (trace or plot or record or verbose):
            lines = stack.enter_context(open_output(trace)) if trace else None
            common = _watchers(stack, scenarios[0], plot, record, verbose)
            runs: Iterable[Result] = (
                batch.run_one(each, common + _tracer(lines, each, joint=len(files) > 1), check=not no_check)
                for each in scenarios
            )
        else:
            runs = batch.run_all(scenarios, jobs, cluster=cluster, check=not no_check)
        for result in _with_progress(runs, len(scenarios)):
            print(verdict(result.source, result.title, result.failure, result.running_times), flush=True)
            results.append(result)
        if report:
            from evc.sim.junit import junit_xml

            report.write(junit_xml(results, unreadable))
    failed = sum(result.failure is not None for result in results)
    if len(results) + len(unreadable) > 1:
        errors = f", {len(unreadable)} could not be read" if unreadable else ""
        print(f"{len(results) - failed} passed, {failed} failed{errors}", file=sys.stderr)
    raise typer.Exit(2 if unreadable else 1 if failed else 0)


@contextmanager
def _noting(path: Path, unreadable: list[tuple[str, str]]) -> Iterator[None]:
    """Bad input spoils only its own case."""
    try:
        yield
    except InputError as error:
        print(f"evc: {error}", file=sys.stderr)
        unreadable.append((str(path), str(error)))


@contextmanager
def _report_file(path: Path) -> Iterator[BinaryIO]:
    """Emptied at once, and removed if the run breaks off, so that no earlier verdict outlives it."""
    with open_output(path) as file:
        try:
            yield file
        except BaseException:
            if path.is_file() and not path.is_symlink():
                path.unlink()
            raise


def _load(path: Path, envelope: EnvelopeName | None) -> "Scenario":
    from evc.world.reading import load_scenario

    return load_scenario(path, envelope=envelope)


def _watchers(
    stack: ExitStack, scenario: "Scenario", plot: Path | None, record: Path | None, verbose: bool
) -> list["Watcher"]:
    from evc.runtime import plugins

    found: list[Watcher] = [watchers.print_diagnostics] if verbose else []
    if plot:
        found.append(watchers.plotter(stack, plot, scenario.title))
    if record:
        store = stack.enter_context(plugins.load("tools", "record-store")(record))
        found.append(lambda _now_s, _inputs, outputs: store.add(outputs.records))
    return found


def _tracer(file: BinaryIO | None, scenario: "Scenario", joint: bool) -> list["Watcher"]:
    from evc.sim.trace import write_trace

    return [] if file is None else [partial(write_trace, file, scenario=scenario.source if joint else "")]


def _with_progress(results: Iterable["Result"], total: int) -> Iterator["Result"]:
    if total <= 1 or not sys.stderr.isatty():
        yield from results
        return
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True, soft_wrap=True)
    with Progress(
        console=console, transient=True, auto_refresh=False, redirect_stdout=sys.stdout.isatty()
    ) as bar:
        task = bar.add_task("Scenarios", total=total)
        for result in results:
            yield result
            bar.update(task, advance=1, refresh=True)
