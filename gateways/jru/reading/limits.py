"""The speed limits in force, as the records tell them."""

from msgspec import Struct
from msgspec.structs import replace

from evc.ports.juridical import PROPRIETARY
from evc.ports.status import Monitoring, SupervisionStatus
from gateways.jru.reading.meaning import Reading

MONITORING = 20
LIMIT_MESSAGES = (MONITORING, PROPRIETARY)
_NO_SPEED, _NO_DISTANCE = 1023, 32767
_TYPES = dict(enumerate(map(str, Monitoring)))
_STATUSES = dict(enumerate(map(str, SupervisionStatus)))


class Limits(Struct, frozen=True, gc=False):
    """None is unknown, or not shown to the driver. Only the ceiling speed is known whether shown or not."""

    permitted_kmh: int | None = None
    intervention_kmh: int | None = None
    target_kmh: int | None = None
    target_distance_m: int | None = None
    release_kmh: int | None = None
    monitoring: str | None = None
    status: str | None = None
    ceiling_kmh: float | None = None

    def after(self, reading: Reading) -> "Limits":
        """The same object, unless the record changes a limit."""
        if reading.message == MONITORING and reading.error is None:
            codes = reading.variables
            return Limits(
                _known(codes["V_PERM"], _NO_SPEED),
                _known(codes["V_SBI"], _NO_SPEED),
                _known(codes["V_TARGET"], _NO_SPEED),
                _known(codes["D_TARGET"], _NO_DISTANCE),
                _known(codes["V_RELEASE"], _NO_SPEED),
                _TYPES.get(codes["M_SDMTYPE"]),
                _STATUSES.get(codes["M_SDMSUPSTAT"]),
                self.ceiling_kmh,
            )
        if reading.cause is not None and reading.cause.event == "ceiling":
            return replace(self, ceiling_kmh=reading.cause.ceiling_kmh)
        return self


def _known(code: int, none: int) -> int | None:
    return None if code == none else code
