"""`evc line`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from evc.cli.options import AsJson, command
from evc.errors import InputError

if TYPE_CHECKING:
    from evc.world.lines.layout import Group, Layout
    from evc.world.scenario import Scenario

LineFile = Annotated[Path, typer.Argument(metavar="LINE", help="A line file, or a scenario that names one.")]

app = command()


@app.callback()
def line() -> None:
    """Import, check, build and draw a line file."""


@app.command("import")
def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="TTOBench, railjson, railML or CSV.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="LINE", help="The line file to write.")],
    level: Annotated[Literal["0", "1", "2"] | None, typer.Option(help="Of the whole line.")] = None,
    start: Annotated[str | None, typer.Option("--from", metavar="PLACE", help="In a network.")] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="PLACE", help="In a network.")] = None,
    speed: Annotated[
        float | None, typer.Option(metavar="KMH", min=5, max=600, help="Where the file gives none.")
    ] = None,
) -> None:
    """Make a line file from a file of another tool, or from a spreadsheet."""
    from evc.runtime.textfile import printable
    from evc.world.lines.importing import import_line
    from evc.world.lines.importing.draft import Wishes

    draft = import_line(file, Wishes(start, end, level, speed))
    if output.exists() and output.samefile(file):
        raise InputError(f"{output}: is the file to import, and would be lost; give -o another name")
    _write_whole(output, draft.as_yaml().encode())
    counts = ", ".join(
        f"{len(getattr(draft, key))} {key}" for key in ("speeds", "gradients", "signals", "stops")
    )
    print(printable(f"{output}: {draft.length_m:.0f} m, {counts}"))
    for note in draft.notes:
        print(printable(note))


@app.command()
def check(file: LineFile, as_json: AsJson = False) -> None:
    """Check the rules of SUBSET-040, and that each authority is long enough to brake in."""
    from evc.runtime.textfile import printable
    from evc.world.lines.check import check as findings_of
    from evc.world.reading import load_scenario

    findings = findings_of(load_scenario(file, needs_steps=False))
    for finding in findings:
        print(json.dumps(finding._asdict()) if as_json else f"{printable(file)}: {finding}")
    if not findings and not as_json:
        print(f"{printable(file)}: no findings")
    raise typer.Exit(1 if findings else 0)


@app.command()
def build(file: LineFile, as_json: AsJson = False) -> None:
    """List the balise groups, with all signals at proceed."""
    from evc.runtime.textfile import printable

    scenario, layout = _load(file)
    if as_json:
        for each in sorted(scenario.line.transmitters, key=lambda each: each.at_m):
            if each.hex is not None and not each.loop:
                print(json.dumps({"position_m": each.at_m, "hex": each.hex, "nid_bg": each.nid_bg}))
        return
    print("Location, m  NID_BG  Balises  Level  Purpose")
    for group in layout.groups:
        level, purpose = group.spot.area.level, _purpose(layout, group)
        print(printable(f"{group.origin_m:11}  {group.nid_bg:6}  {group.balises:7}  {level:5}  {purpose}"))
    print(f"{len(layout.groups)} groups, {len(layout.transmitters)} balises", file=sys.stderr)


@app.command()
def plot(
    file: LineFile,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="SVG or PNG.")],
) -> None:
    """Draw the speeds, height, signals, groups and levels."""
    from evc.sim.plot import check_path
    from evc.sim.plot_line import draw

    scenario, layout = _load(file)
    check_path(output)
    draw(layout, scenario.title, output)


def _load(file: Path) -> tuple["Scenario", "Layout"]:
    from evc.world.reading import load_scenario

    scenario = load_scenario(file, needs_steps=False)
    if scenario.line.layout is None:
        raise InputError(f"{file}: line 1: is not a line file, which has `length_m` and `speeds`")
    return scenario, scenario.line.layout


def _purpose(layout: "Layout", group: "Group") -> str:
    spot, signals = group.spot, layout.route.signals
    parts = []
    if spot.signal is not None:
        parts.append(f"signal {signals[spot.signal].name}")
    if spot.infill is not None and spot.infill.signal is not None:
        parts.append(f"infill for {signals[spot.infill.signal].name}")
    if spot.border:
        parts.append("border")
    if spot.announces is not None:
        parts.append(f"announces level {spot.announces.area.level}")
    if spot.authorises and group.reach is not None:
        parts.append(f"MA to {group.reach.end.at_m} m")
    elif spot.describes and group.reach is not None and spot.signal is None:
        parts.append("track description")
    if group.radio is not None:
        parts.append(f"RBC's MA to {group.radio.end.at_m} m")
    if spot.text is not None:
        parts.append("text")
    return ", ".join(parts) or "location reference"


def _write_whole(path: Path, data: bytes) -> None:
    """A failure leaves the old file, or none. A pipe or a device is written as it is."""
    from evc.runtime.files import replace_atomically
    from evc.runtime.output import unwritable, write_output

    try:
        if path.exists() and not path.is_file():
            write_output(path, data)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            replace_atomically(path.resolve(), data)
    except OSError as error:
        raise unwritable(path, error) from None
