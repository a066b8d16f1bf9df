"""The guest's system journal, as the host sees it on the console."""

import re

from evc.runtime.logreader import parse

_LINE = re.compile(r"^\[ *[\d.]+\] ([\w.-]+)\[\d+\]: (.*?)\r*$", re.M)


class Journal:
    """What has been logged since this object was made."""

    def __init__(self, guest):
        self._guest = guest
        self._offset = guest.console.stat().st_size

    def lines(self, identifier):
        text = self._guest.console.read_bytes()[self._offset :].decode(errors="replace")
        return [line for who, line in _LINE.findall(text) if who == identifier]

    def events(self, identifier, event):
        entries = map(parse, self.lines(identifier))
        return [entry["message"] for entry in entries if entry.get("event") == event]

    def until(self, identifier, event, pattern=""):
        def look():
            return next((said for said in self.events(identifier, event) if re.search(pattern, said)), None)

        return self._guest.until(f"{identifier} to log {event} {pattern}", look)
