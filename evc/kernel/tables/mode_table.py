"""A table with a column for each mode, so that nothing is decided for a mode by leaving it out."""

from collections.abc import Mapping

from evc.language.modes import Mode

_NO = "--"


class ModeTable:
    def __init__(self, subject: str, columns: str) -> None:
        self.subject = subject
        self.columns = tuple(map(Mode, columns.split()))

    def cells(self, row: str) -> dict[Mode, str]:
        """A row with a word in each column."""
        words = row.split()
        if len(words) != len(self.columns):
            raise ValueError(f"{self.subject}: {row!r} has {len(words)} cells for {len(self.columns)} modes")
        return dict(zip(self.columns, words, strict=True))

    def footnotes(self, row: str) -> dict[Mode, str]:
        """Each cell is the name of its mode, and any footnotes, where the row applies; elsewhere `--`."""
        found = {mode: cell for mode, cell in self.cells(row).items() if cell != _NO}
        for mode, cell in found.items():
            if not cell.startswith(mode):
                raise ValueError(f"{self.subject}: {row!r} has {cell} in the column of {mode}")
        return {mode: cell.removeprefix(mode) for mode, cell in found.items()}

    def modes(self, row: str) -> frozenset[Mode]:
        """Those to which a row applies."""
        return frozenset(self.footnotes(row))


def require_every_mode(tables: Mapping[str, ModeTable]) -> None:
    """Refuse a kernel that has a mode for which some table does not say what to do."""
    gaps = [
        f"\n  {place} ({table.subject}) lacks {', '.join(missing)}"
        for place, table in tables.items()
        if (missing := [mode for mode in Mode if mode not in table.columns])
    ]
    if gaps:
        raise ImportError("these tables need a column for every mode:" + "".join(gaps))
