"""Checks what a rack has stored. The guest verifies its recorder, and the host reads the other files."""

import re
import time

from evc.service import store
from evc.service.journal.reader import JournalFile

DATA = "/var/lib/evc"


def verify_recorder(guest, anchor=None):
    """Gives the anchor of the newest record. With an earlier one, nothing up to that may have changed."""
    earlier = f"--anchor {anchor}" if anchor else ""
    said = guest.run(f"runuser -u evc -- /opt/evc/bin/evc jru verify {DATA}/recorder {earlier}")
    newest = re.findall(r"\b\d+:[0-9a-f]{16,}", said)[-1]
    assert int(newest.partition(":")[0]) > int((anchor or "0").partition(":")[0]), said
    return newest


def onboard_data(guest):
    assert guest.run(f"find {DATA} -name '*.damaged-*'") == ""
    return store.read(_fetch(guest, f"{DATA}/state/onboard.json"), time.time())


def journal_names(guest):
    """The oldest first."""
    return guest.run(f"ls {DATA}/journal").split()


def journal_file(guest, name):
    return JournalFile(_fetch(guest, f"{DATA}/journal/{name}"))


def _fetch(guest, path):
    copy = guest.folder / path.rpartition("/")[2]
    copy.write_bytes(guest.read(path))
    return copy
