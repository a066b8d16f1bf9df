"""The address of a user's own RBC, which a scenario or a line names in place of the emulated ones."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.runtime.address import Address
from evc.runtime.convert import Place, convert

ZERO_MAC_WARNING = "zero MACs are accepted, so no RBC and none of its messages is authenticated"

NidRbc = Annotated[int, Meta(ge=0, le=16382)]


class RbcAddress(Address):
    """`tcp://HOST:PORT`, or just `HOST:PORT`."""

    def __init__(self, text: str) -> None:
        super().__init__(text if "/" in text else f"tcp://{text.strip()}")
        if self.scheme != "tcp":
            raise ValueError(f"{self} must be tcp://HOST:PORT, since it is always the train that calls")


class OwnRbc(Struct, frozen=True, kw_only=True):
    link: RbcAddress | None = None
    """Takes every call that `others` does not. None: the command line or the demo gives it."""
    nid_rbc: NidRbc = 1
    """The identity that the driver enters."""
    others: Annotated[dict[NidRbc, RbcAddress], Meta(max_length=100)] = {}
    """Further RBCs of the same country, for a handover."""
    protocol: Literal["euroradio", "plain"] = "euroradio"
    keys: Path | None = None
    """The file of KMAC keys."""
    accept_zero_mac: bool = False
    answer_s: Annotated[float, Meta(ge=0.1, le=600)] = 10.0
    """How long it may take to accept a call, or to answer a request."""
    strict: bool = True
    """A missing answer, a lost connection or a faulty message fails the run, whatever the steps expect."""


def read_own(data: object, place: Place, folder: Path) -> OwnRbc | None:
    """The value of a key `rbc`, where an address alone stands for `link`."""
    if isinstance(data, str):
        return OwnRbc(link=convert(data, RbcAddress, place))
    return None if data is None else convert(data, OwnRbc, place, folder)
