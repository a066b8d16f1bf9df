"""The two reduced envelopes of SUBSET-153. All that differs between them follows from this table."""

from msgspec import Struct

from evc.language.modes import Mode
from evc.language.version import V2_1, V2_2, Version, supported_versions


class Envelope(Struct, frozen=True):
    top: Version
    """The highest version, which selects the layouts of the air gap (6.4.2.1, 6.4.2.2)."""
    modes: frozenset[Mode]
    """Selects the rows and columns of the tables of chapter 4."""

    @property
    def has_ato(self) -> bool:
        """[153 5.2.2.2], [153 5.2.2.3]."""
        return Mode.AD in self.modes

    def highest_within(self, x: int) -> Version | None:
        """3.17.2.1.1; None if that X is not supported."""
        return max((version for version in supported_versions(self.top) if version.x == x), default=None)


def _modes(names: str) -> frozenset[Mode]:
    return frozenset(map(Mode, names.split()))


ENVELOPES = {
    "2.1": Envelope(V2_1, _modes("NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV")),
    "2.2": Envelope(V2_2, _modes("NP SB PS SH FS AD LS SR OS SL NL UN TR PT SF IS SN RV")),
}
