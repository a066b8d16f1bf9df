"""Where the balise groups of a mission lie. What they say is decided only as the train comes near."""

from dataclasses import dataclass
from random import Random
from typing import Any

Data = dict[str, Any]
"""A part of a scenario file."""

GROUPS_EACH_WAY = 120
LAID_AHEAD_M = 20.0
"""Further than a group is long, and than a train runs in a cycle."""


@dataclass(frozen=True, slots=True)
class Site:
    nid_bg: int
    at_m: int
    nominal: int
    """Its nominal direction on the axis."""
    linked: bool


class Layout:
    def __init__(self, random: Random, antenna_m: float) -> None:
        self.sites: dict[int, Site] = {}
        self._unlaid: dict[int, list[Site]] = {}
        """By the side of the start; the nearest comes last."""
        spacing_m = random.choice((45, 70, 120))
        for way in (1, -1):
            at_m, row = round(-antenna_m) - way * 15, []
            for _ in range(GROUPS_EACH_WAY):
                at_m += way * random.randint(36, spacing_m)
                site = Site(len(self.sites) + 1, at_m, random.choice((way, way, -way)), random.random() < 0.9)
                self.sites[site.nid_bg] = site
                row.append(site)
            self._unlaid[way] = row[::-1]
        self.laid_m = (-antenna_m, -antenna_m)
        """While the antenna is between these places, no group needs laying."""

    def reached(self, antenna_m: float) -> list[Site]:
        """The sites that must be laid now. Each is given once."""
        sites, edges_m = [], []
        for way in (-1, 1):
            row = self._unlaid[way]
            while row and way * (row[-1].at_m - antenna_m) <= LAID_AHEAD_M:
                sites.append(row.pop())
            edges_m.append(row[-1].at_m - way * LAID_AHEAD_M if row else way * float("inf"))
        self.laid_m = edges_m[0], edges_m[1]
        return sites

    def next_unlaid(self, way: int) -> Site | None:
        return self._unlaid[way][-1] if self._unlaid[way] else None

    def beyond(self, site: Site, way: int, count: int) -> list[Site]:
        """The next linked groups."""
        found = [each for each in self.sites.values() if each.linked and way * (each.at_m - site.at_m) > 0]
        return sorted(found, key=lambda each: way * each.at_m)[:count]
