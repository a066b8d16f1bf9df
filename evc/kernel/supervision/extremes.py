"""The weakest brake and the strongest deceleration between two locations and two speeds (A.3.12.2).

Units: m, m/s and m/s². Values are only selected. The cells are passed over once each time that the train
enters another; a query then takes one step for each brake model.
"""

from bisect import bisect_left
from itertools import accumulate
from math import inf

_Row = tuple[float, ...]
_STARTS_KEPT = 4


class Extremes:
    """Of the `cuts` and `cells` of a `Profile`."""

    def __init__(self, cuts: list[float], cells: list[tuple[_Row, _Row, float]]) -> None:
        self._cuts = cuts
        self._gradients: dict[tuple[_Row, _Row], list[float]] = {}
        """For each brake model, A_gradient in each cell; minus infinity where another model holds."""
        for index, (bands, values, gradient_mps2) in enumerate(cells):
            model = bands[:-1], values[:-1]
            if model not in self._gradients:
                self._gradients[model] = [-inf] * len(cells)
            self._gradients[model][index] = gradient_mps2
        self.best_brake_mps2 = max(max(values) for _, values in self._gradients)
        self._steepest: dict[int, list[tuple[_Row, _Row, list[float]]]] = {}

    def cell(self, location_m: float) -> int:
        return bisect_left(self._cuts, location_m)

    def between(self, from_m: float, to_m: float, low_mps: float, high_mps: float) -> tuple[float, float]:
        """The least deceleration of the brake alone, and the greatest with that of the gradient."""
        first, last = bisect_left(self._cuts, from_m), bisect_left(self._cuts, to_m)
        if last < first:
            first, last = last, first
        low, high = low_mps * low_mps, high_mps * high_mps
        least_mps2, most_mps2 = inf, -inf
        for bands, values, steepest in self._steepest.get(first) or self._start_at(first):
            gradient_mps2 = steepest[last - first]
            if gradient_mps2 > -inf:
                within = values[bisect_left(bands, low) : bisect_left(bands, high) + 1]
                least_mps2 = min(least_mps2, *within)
                most_mps2 = max(most_mps2, max(within) + gradient_mps2)
        return least_mps2, most_mps2

    def _start_at(self, first: int) -> list[tuple[_Row, _Row, list[float]]]:
        if len(self._steepest) >= _STARTS_KEPT:
            self._steepest.clear()
        found = self._steepest[first] = [
            (bands, values, list(accumulate(gradients[first:], max)))
            for (bands, values), gradients in self._gradients.items()
        ]
        return found
