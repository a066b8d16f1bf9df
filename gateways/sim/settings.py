"""The `[sim]` section of a configuration."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta

from evc.runtime.address import Address
from evc.runtime.sections import Section


class SimSettings(Section, frozen=True, kw_only=True):
    fitted: bool = False
    """A simulator is the train. The EVC then starts blank whenever the gateway asks it to."""
    link: Address = Address("tcp-listen://127.0.0.1:5090")
    """`tcp-listen://` to be the hub, `tcp://` to call one."""
    line: Path | None = None
    """A line or scenario whose balises are laid, for a simulator that has none."""
    odometry_error_percent: Annotated[float, Meta(ge=0, le=100)] = 1.0
    """The confidence interval that is reported, since the simulator gives none."""

    def __post_init__(self) -> None:
        if self.link.is_serial:
            raise ValueError('"link" must be tcp-listen://HOST:PORT or tcp://HOST:PORT')

    def warnings(self) -> list[str]:
        if not self.fitted:
            return []
        blank = "fitted: each new simulator wipes the on-board's stored data; never set it on a real train"
        return [blank, *(f"link: {text}" for text in self.link.warnings())]
