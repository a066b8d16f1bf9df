"""`evc missions`."""

import json
import sys
from contextlib import closing
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Annotated

import typer

from evc.cli.options import AsJson, Cluster, Jobs, command
from evc.errors import InputError

if TYPE_CHECKING:
    from evc.missions.campaign import Campaign

DEFAULT_MISSIONS = 20
LISTED = 12

app = command()


@app.command()
def missions(
    seed: Annotated[int, typer.Option(min=0, help="Of the first mission; the others count on.")] = 1,
    count: Annotated[int | None, typer.Option(min=1, help="Missions to run; by default 20.")] = None,
    cycles: Annotated[int | None, typer.Option(min=1, help="Run missions until this many cycles.")] = None,
    envelope: Annotated[str | None, typer.Option(help="Only this one; by default 2.1 and 2.2.")] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="For the scenario files.")] = Path("missions"),
    keep: Annotated[bool, typer.Option("--keep", help="Write every mission, whole.")] = False,
    shrink: Annotated[bool, typer.Option(help="Make the scenario of a failure small.")] = True,
    jobs: Jobs = None,
    cluster: Cluster = None,
    as_json: AsJson = False,
) -> None:
    """Run random missions with the checker on, and shrink each kind of failure to a scenario."""
    from rich.console import Console
    from rich.progress import Progress

    from evc.language.envelope import ENVELOPES
    from evc.missions import campaign
    from evc.missions.setting import DRAWN_ENVELOPES

    if envelope is not None and envelope not in ENVELOPES:
        raise InputError(f"--envelope: {envelope[:20]!r} is unknown; give one of {', '.join(ENVELOPES)}")
    if out.exists() and not out.is_dir():
        raise InputError(f"--out: {out} is not a folder")
    count = count or (None if cycles else DEFAULT_MISSIONS)
    total, interrupted = campaign.Campaign(), False
    bar = Progress(
        console=Console(stderr=True), transient=True, auto_refresh=False, disable=not sys.stderr.isatty()
    )
    try:
        with bar, closing(campaign.outcomes(seed, count, envelope, jobs, cluster)) as outcomes:
            task = bar.add_task("Missions", total=cycles or count)
            for outcome in outcomes:
                total.add(outcome)
                if keep:
                    campaign.save(outcome, out, shrink=False)
                bar.update(task, completed=total.cycles if cycles else total.missions, refresh=True)
                if cycles and total.cycles >= cycles:
                    break
    except KeyboardInterrupt:
        # Hours of a campaign are worth their report.
        interrupted = True
    files = {}
    for kind, fault in total.faults.items():
        files[kind] = campaign.save(fault.first, out, shrink and not keep and not interrupted)
    (_print_json if as_json else _print)(
        total, seed, [envelope] if envelope else list(DRAWN_ENVELOPES), files
    )
    raise typer.Exit(130 if interrupted else 1 if total.faults else 0)


def _print_json(total: "Campaign", seed: int, envelopes: list[str], files: dict[str, Path]) -> None:
    failures = [
        {"kind": kind, "seeds": fault.seeds, "first": fault.text, "file": str(files[kind])}
        for kind, fault in total.faults.items()
    ]
    counts = {"seed": seed, "missions": total.missions, "cycles": total.cycles}
    print(json.dumps({**counts, "failures": failures, **total.reach.summary(envelopes)}))


def _print(total: "Campaign", seed: int, envelopes: list[str], files: dict[str, Path]) -> None:
    for kind, fault in total.faults.items():
        others = ", ".join(map(str, fault.seeds[1:LISTED])) + ", ..." * (len(fault.seeds) > LISTED)
        print(
            f"FAIL {files[kind]}: seed {fault.seeds[0]}: {fault.text}{f'; also {others}' if others else ''}"
        )
    for kind, found in total.reach.summary(envelopes).items():
        reached, missed = found["reached"], found["missed"]
        listed = f"; not {', '.join(missed)}" if missed and kind != "pairs" else ""
        print(
            fill(
                f"{kind}: {len(reached)} of {len(reached) + len(missed)}{listed}",
                110,
                subsequent_indent="  ",
                break_on_hyphens=False,
            )
        )
    failed = sum(len(fault.seeds) for fault in total.faults.values())
    verdict = f"FAIL {failed} of" if failed else "PASS"
    print(f"{verdict} {total.missions} missions from seed {seed}, {total.cycles} cycles")
