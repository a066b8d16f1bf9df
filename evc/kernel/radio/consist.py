"""What one RBC is told of the safe consist length (3.18.3.10), and whether it has acknowledged that."""

from msgspec import Struct

from evc.kernel import saving


@saving.value("consist exchange")
class ConsistExchange(Struct, frozen=True):
    due: bool = False
    """Message 133 is to be sent at the end of this cycle."""
    t_train: int | None = None
    """Of the latest that waits for message 7."""

    @property
    def waiting(self) -> bool:
        return self.due or self.t_train is not None
