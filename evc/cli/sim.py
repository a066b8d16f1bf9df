"""`evc sim`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from evc.cli.options import command
from evc.errors import InputError
from evc.runtime.output import open_output

if TYPE_CHECKING:
    from evc.ports.cycle import Inputs, Outputs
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
    envelope: Annotated[Literal["2.1", "2.2"] | None, typer.Option(help="In place of the files'.")] = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="Processes; by default one per core.")] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Log the on-board's events.")] = False,
) -> None:
    """Run scenarios against the kernel in virtual time."""
    from evc.sim import batch
    from evc.world.player import verdict

    scenarios = [_load(path, envelope) for path in batch.find_scenarios(paths)]
    if len(scenarios) > 1 and (plot or record):
        raise InputError(f"--plot and --record take one scenario, and {len(scenarios)} are given")
    results = []
    with ExitStack() as stack:
        report = stack.enter_context(open_output(junit)) if junit else None
        watchers = _watchers(stack, scenarios[0], trace, plot, record) + ([_log] if verbose else [])
        runs = (batch.run_one(s, watchers) for s in scenarios) if watchers else batch.run_all(scenarios, jobs)
        for result in _with_progress(runs, len(scenarios)):
            print(verdict(result.source, result.title, result.failure), flush=True)
            results.append(result)
        if report:
            from evc.sim.junit import junit_xml

            report.write(junit_xml(results))
    failed = sum(result.failure is not None for result in results)
    if len(results) > 1:
        print(f"{len(results) - failed} passed, {failed} failed", file=sys.stderr)
    raise typer.Exit(1 if failed else 0)


def _load(path: Path, envelope: Literal["2.1", "2.2"] | None) -> "Scenario":
    from msgspec.structs import replace

    from evc.world.reading import load_scenario

    scenario = load_scenario(path)
    return replace(scenario, onboard=replace(scenario.onboard, envelope=envelope)) if envelope else scenario


def _watchers(
    stack: ExitStack, scenario: "Scenario", trace: Path | None, plot: Path | None, record: Path | None
) -> list["Watcher"]:
    from evc.runtime import plugins
    from evc.sim.trace import write_trace

    watchers: list[Watcher] = []
    if trace:
        watchers.append(partial(write_trace, stack.enter_context(open_output(trace))))
    if plot:
        from evc.sim.plot_run import RunPlot

        diagram = RunPlot(plot, scenario.title)
        stack.push(lambda error, *_: None if error else diagram.save())
        watchers.append(diagram.add)
    if record:
        store = stack.enter_context(plugins.load("tools", "record-store")(record))
        watchers.append(lambda _now_s, _inputs, outputs: store.add(outputs.records))
    return watchers


def _log(now_s: float, inputs: "Inputs", outputs: "Outputs") -> None:
    from evc.runtime.textfile import printable

    for each in outputs.diagnostics:
        clause = f" [{each.clause}]" if each.clause else ""
        place = f"{now_s:8.2f} s {inputs.odometry.reading.position_m:9.1f} m"
        print(f"{place}  {each.severity:<7} {printable(each.message)}{clause}", file=sys.stderr)


def _with_progress(results: Iterable["Result"], total: int) -> Iterator["Result"]:
    if total == 1 or not sys.stderr.isatty():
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
