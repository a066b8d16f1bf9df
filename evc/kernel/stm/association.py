"""Which STM serves which level NTC (SUBSET-035 10.2)."""

from evc.kernel import saving
from evc.kernel.stm.unit import Stm
from evc.ports.stm import StmChoice


@saving.part("stm association", saves="_kept")
class Association:
    def __init__(self, units: dict[int, Stm], table: tuple[StmChoice, ...]) -> None:
        self._units = units
        self._table = {row.ntc: row.stm for row in table}
        self._kept: dict[int, int] = {}
        """NID_STM by NID_NTC."""

    def of(self, ntc: int | None, version_x: int = 2, by_driver: bool = False) -> Stm | None:
        """The STM that is, or would now be, associated with a level. None if that is not installed."""
        if ntc is None:
            return None
        return self._units.get(
            self._kept[ntc] if ntc in self._kept else self._choose(ntc, version_x, by_driver)
        )

    def associate(self, ntc: int, version_x: int = 2, by_driver: bool = False) -> Stm | None:
        """SUBSET-035 10.2.1.2. `version_x` is that of the trackside which names the level."""
        return self._units.get(self._kept.setdefault(ntc, self._choose(ntc, version_x, by_driver)))

    def dissolve(self, ntc: int | None = None) -> None:
        """SUBSET-035 10.2.1.3: of one level, or of all."""
        self._kept = {} if ntc is None else {key: nid for key, nid in self._kept.items() if key != ntc}

    def _choose(self, ntc: int, version_x: int, by_driver: bool) -> int:
        if version_x < 2 or ntc not in self._table:
            return ntc
        linked = [self._units[nid] for nid in self._table[ntc]]
        available = [unit for unit in linked if unit.available]
        usable = [unit for unit in linked if by_driver and unit.working and not unit.isolated]
        return (available or usable or linked)[0].nid
