"""The balise groups that the train has passed: the LRBG and the other reference groups (3.6.1.3)."""

from dataclasses import dataclass

from evc.kernel import saving
from evc.language.packets import GroupId

RECENT = 24
"""Groups remembered whatever their kind."""
REPORTED = 8
"""3.6.2.2.2 c: LRBGs remembered because the RBC was told of them, however many groups followed."""


@saving.value("group")
@dataclass(slots=True, eq=False)
class Group:
    """One passage over a group. Places and directions (+1, -1, 0 for unknown) are on the odometer's axis."""

    id: GroupId
    linked: bool
    at_m: float
    error_minus_m: float
    error_plus_m: float
    """The odometer's errors when the location reference was detected."""
    accuracy_m: float
    """3.6.4.1.4: never updated."""
    nominal: int = 0
    crossed: int = 0
    serial: int = 0
    """Rises in the order of reception."""
    chain: int = 0
    chain_m: float = 0.0
    """Groups of the same chain, other than 0, lie at known linking distances: the differences of this."""
    previous: GroupId | None = None
    pair: int = 0
    """The direction of a move from `previous` to this group (3.4.2.3.3.2)."""
    reported: bool = False
    n_pig: int = 0
    time_s: float | None = None
    """With `n_pig`: which balise gave the location reference, and when; unknown after No Power."""

    def linking_distance_m(self, other: "Group") -> float | None:
        """To the other group, if linking gives it."""
        return other.chain_m - self.chain_m if self.chain and self.chain == other.chain else None


@saving.part("passed groups", saves="groups lrbg _serial")
class History:
    def __init__(self) -> None:
        self.groups: list[Group] = []
        """Oldest first."""
        self.lrbg: Group | None = None
        self._serial = 0

    def add(self, group: Group) -> None:
        self._serial += 1
        group.serial = self._serial
        if group.linked:  # 3.6.2.2.2 a, 3.6.5.1.3
            self._pair(group)
            self.lrbg = group
        self.groups.append(group)
        if len(self.groups) > RECENT:
            kept = [*[each for each in self.groups if each.reported][-REPORTED:], self.lrbg]
            self.groups[:-RECENT] = [each for each in self.groups[:-RECENT] if each in kept]

    def _pair(self, group: Group) -> None:
        last = self.lrbg
        if last is None:  # 3.4.2.3.3.3
            return
        if last.id == group.id:  # 3.4.2.3.3.5
            group.previous, group.pair = last.previous, last.pair
            group.nominal = group.nominal or last.nominal
        elif last.crossed == group.crossed:  # 3.4.2.3.3.2, 3.4.2.3.3.4
            group.previous, group.pair = last.id, group.crossed

    def find(self, identity: GroupId) -> Group | None:
        """The latest passage over a linked group."""
        return next((each for each in reversed(self.groups) if each.id == identity and each.linked), None)

    def ambiguous(self, identity: GroupId) -> bool:
        """3.4.2.3.3.7: reported more than once, with different previous LRBGs."""
        return len({each.previous for each in self.groups if each.id == identity and each.reported}) > 1

    def clear(self) -> None:
        self.groups.clear()
        self.lrbg = None
