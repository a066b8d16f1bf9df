"""A kernel's whole state as JSON, so that a journal file can begin in the middle of a run.

    {"version": 2, "parts": {NAME: {FIELD: value}}, "objects": [{"type": NAME, "fields": {FIELD: value}}]}

Each class of the kernel declares its own names (`evc.kernel.saving`), so code can move without a change to
the format. Unlike a pickle, a snapshot runs no code when it is loaded, and can name only declared types.
"""

from typing import Any

from evc.kernel.onboard import Onboard
from evc.ports.settings import OnboardSettings
from evc.service.journal.snapshot import names, version_1
from evc.service.journal.snapshot.names import SnapshotError
from evc.service.journal.snapshot.values import Decoder, Encoder

__all__ = ["VERSION", "SnapshotError", "prepare", "restore", "take"]

VERSION = 2


def take(onboard: Onboard) -> dict[str, Any]:
    """Between two cycles. The result shares nothing that can change with the on-board."""
    encoder = Encoder()
    parts = {name: encoder.fields(part) for name, part in names.parts_of(onboard).items()}
    return {"version": VERSION, "parts": parts, "objects": encoder.objects}


def restore(settings: OnboardSettings, snapshot: dict[str, Any] | list[Any]) -> Onboard:
    """Raises SnapshotError if no release has written such a snapshot for these settings."""
    try:
        document = version_1.migrate(snapshot) if isinstance(snapshot, list) else snapshot
        if document["version"] != VERSION:
            raise SnapshotError(
                f"it has version {document['version']}, and this release reads up to {VERSION}"
            )
        onboard = Onboard(settings)
        Decoder(names.parts_of(onboard), document["objects"]).fill(document["parts"])
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError) as error:
        raise SnapshotError(f"{type(error).__name__}: {error}") from None
    return onboard


def prepare() -> None:
    """Do ahead of time the work that only the first snapshot needs."""
    names.types()
