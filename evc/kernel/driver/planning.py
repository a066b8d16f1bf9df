"""The overview of the route ahead (3.15.10)."""

from collections.abc import Iterable
from math import inf

from evc.kernel import saving
from evc.ports.display import Front, Planning

MAX_ITEMS = 31
"""Of each kind: the nearest, and as many as one DMI packet holds."""
_BEHIND_M = 200.0
"""What the train has passed is dropped only this far behind it, so that the overview is seldom rebuilt."""


@saving.part("planning", saves="shown from_m until_m _whole")
class Overview:
    def __init__(self) -> None:
        self.shown: Planning | None = None
        self.from_m = -inf
        self.until_m = inf
        """Outside this range of the min safe front end, `cut` is due."""
        self._whole: Planning | None = None

    def replace(
        self,
        speeds: Iterable[tuple[float, float]],
        gradients: Iterable[tuple[float, int | None]],
        orders: Iterable[tuple[float, str, Front]],
        end_m: float | None,
        end_kmh: float,
    ) -> None:
        """3.15.10.1; 3.15.10.4: only up to the end of the MA, or the first target at zero speed."""
        self.until_m = -inf
        if end_m is None:
            self._whole = None
            return
        steps: list[tuple[float, float]] = []
        for location_m, kmh in speeds:
            if location_m >= end_m and steps:
                break
            if kmh <= 0 and steps:
                end_m, end_kmh = location_m, 0.0
                break
            if not steps or kmh != steps[-1][1]:
                steps.append((round(max(location_m, -1e6), 1), kmh))
        self._whole = Planning(
            speeds=tuple(steps),
            gradients=tuple((round(max(at_m, -1e6), 1), slope) for at_m, slope in gradients if at_m < end_m),
            orders=tuple(
                sorted((round(at_m, 1), symbol, front) for at_m, symbol, front in orders if at_m <= end_m)
            ),
            end_m=end_m,
            end_kmh=end_kmh,
        )

    def cut(self, min_front_m: float) -> None:
        """Keep what lies ahead of the train."""
        whole = self._whole
        if whole is None:
            self.shown, self.from_m, self.until_m = None, -inf, inf
            return
        self.from_m, self.until_m = min_front_m - _BEHIND_M, min_front_m + _BEHIND_M
        speed = max(sum(at_m <= self.from_m for at_m, _ in whole.speeds) - 1, 0)
        slope = max(sum(at_m <= self.from_m for at_m, _ in whole.gradients) - 1, 0)
        order = sum(at_m < self.from_m for at_m, _, _ in whole.orders)
        speeds = whole.speeds[speed : speed + MAX_ITEMS]
        gradients = whole.gradients[slope : slope + MAX_ITEMS]
        if slope + MAX_ITEMS < len(whole.gradients):
            gradients += ((whole.gradients[slope + MAX_ITEMS][0], None),)
        end = (whole.end_m, whole.end_kmh)
        if speed + MAX_ITEMS < len(whole.speeds):
            end = whole.speeds[speed + MAX_ITEMS]
        shown = Planning(speeds, gradients, whole.orders[order : order + MAX_ITEMS], *end)
        if shown != self.shown:
            self.shown = shown
