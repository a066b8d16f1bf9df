"""The diagram of a line: speeds, height, signals, groups and levels over the distance."""

from itertools import accumulate, pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from evc.language.modes import Level
from evc.sim import plot
from evc.world.lines.layout import Layout
from evc.world.lines.route import Route

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_LABELS = 60
"""Of names in one row. More are thinned out."""

_LEVEL_COLOURS = {Level.L0: plot.GREY, Level.NTC: plot.PURPLE, Level.L1: plot.GREEN, Level.L2: plot.BLUE}
_ROWS = ("Level", "Groups", "Signals", "Stops")


def draw(layout: Layout, title: str, path: Path) -> None:
    figure, (speeds, height, track) = plot.panels(title, (2.6, 1.5, 2.8))
    _draw_speeds(speeds, layout.route)
    _draw_height(height, layout.route)
    _draw_track(track, layout)
    plot.save(figure, path)


def _draw_speeds(axes: "Axes", route: Route) -> None:
    plan = route.plan
    edges_m = [*(step.from_m for step in plan.speeds), plan.length_m]
    axes.stairs([step.kmh for step in plan.speeds], edges_m, baseline=None, color=plot.GREY, label="Line")
    starts_m, steps = zip(*route.speeds.between(0, plan.length_m), strict=True)
    sent_m = [*starts_m, plan.length_m]
    axes.stairs([step.basic for step in steps], sent_m, baseline=None, color=plot.BLUE, lw=1.6, label="ETCS")
    for name in sorted({name for step in steps for name, _ in step.categories}):
        label = f"{name} mm" if name.isdigit() else name
        axes.stairs([step.of(name) for step in steps], sent_m, baseline=None, ls=":", label=label)
    if spans := [(each.kmh, each.from_m, each.to_m) for each in plan.restrictions]:
        kmh, from_m, to_m = zip(*spans, strict=True)
        axes.hlines(kmh, from_m, to_m, color=plot.ORANGE, lw=3, label="Restriction")
    axes.set_ylim(0, route.top_kmh(0, plan.length_m) * 1.3 + 5)
    axes.set_ylabel("Speed, km/h")
    axes.legend(loc="upper right", ncols=6, frameon=False, fontsize=8)


def _draw_height(axes: "Axes", route: Route) -> None:
    plan = route.plan
    steps = [(0.0, 0.0), *((step.from_m, step.permille) for step in plan.gradients), (plan.length_m, 0.0)]
    rises_m = (slope * (to_m - from_m) / 1000 for (from_m, slope), (to_m, _) in pairwise(steps))
    axes.plot([at_m for at_m, _ in steps], list(accumulate(rises_m, initial=0.0)), color=plot.INK, lw=1.2)
    axes.set_ylabel("Height, m")


def _draw_track(axes: "Axes", layout: Layout) -> None:
    route, length_m = layout.route, layout.route.plan.length_m
    for area in route.areas:
        to_m = min(area.to_m, length_m)
        axes.barh(
            0, to_m - area.from_m, 0.5, area.from_m, color=_LEVEL_COLOURS[area.level], edgecolor="white"
        )
        if to_m - area.from_m > length_m / 25:
            name = f"NTC {area.ntc}" if area.ntc is not None else f"{area.level}"
            name += "" if area.rbc is None else f", RBC {area.rbc}"
            axes.text((area.from_m + to_m) / 2, 0, name, ha="center", va="center", color="white", fontsize=8)
    switched = set(layout.switched.values())
    for label, colour, follows in (("Fixed", plot.GREY, False), ("Switched", plot.YELLOW, True)):
        if places_m := [group.origin_m for group in layout.groups if (group in switched) is follows]:
            axes.plot(places_m, [1 + 0.2 * follows] * len(places_m), "^", ms=4, color=colour, label=label)
    axes.legend(loc="upper left", bbox_to_anchor=(0, 1.12), ncols=2, frameon=False, fontsize=8)
    _draw_named(axes, 2, [(signal.at_m, signal.name) for signal in route.signals], "o", plot.RED, length_m)
    _draw_named(
        axes, 3.5, sorted((stop.at_m, stop.name) for stop in route.plan.stops), "s", plot.INK, length_m
    )
    axes.set_yticks([0, 1.1, 2, 3.5], _ROWS)
    axes.set_ylim(-0.5, 5)
    axes.set_xlim(-length_m / 100, length_m * 1.01)
    axes.set_xlabel("Location, m")


def _draw_named(
    axes: "Axes", row: float, places: list[tuple[float, str]], marker: str, colour: str, length_m: float
) -> None:
    axes.plot([at_m for at_m, _ in places], [row] * len(places), marker, ms=4, color=colour)
    free_m = 0.0
    for at_m, name in places:
        if at_m >= free_m:
            free_m = at_m + length_m / MAX_LABELS
            text = "".join(c if c.isprintable() else " " for c in name[:16])
            axes.text(
                at_m, row + 0.15, text, rotation=45, rotation_mode="anchor", fontsize=7, parse_math=False
            )
