"""What a stage does on a booted system, be it the guest or a second system inside it."""

import base64
import json
import shlex
import time

from tests.vm.host import Failed

LIMIT_S = 120
"""Of a wait, on the guest's clock."""
STALLED_S = 2400
"""Of anything, on the host's clock."""


class Shell:
    def execute(self, arguments, data=b""):
        """Gives the exit status, the output and the error output of a program that root runs."""
        raise NotImplementedError

    def now_s(self):
        raise NotImplementedError

    def attempt(self, line):
        return self.execute(["/bin/sh", "-ec", line])

    def run(self, line):
        status, out, errors = self.attempt(line)
        if status:
            raise Failed(f"`{line}` ended with status {status}:\n{(out + errors)[-4000:]}")
        return out

    def read(self, path):
        return base64.b64decode(self.run(f"base64 {shlex.quote(path)}"))

    def write(self, path, text):
        status, _, errors = self.execute(["install", "-D", "-m", "644", "/dev/stdin", path], text.encode())
        if status:
            raise Failed(errors)

    def until(self, what, look, limit_s=LIMIT_S, every_s=0.2):
        """The first true value of `look`. A look costs the guest work, so its own clock sets the pace."""
        until_s, stalled_s = self.now_s() + limit_s, time.monotonic() + STALLED_S
        while not (found := look()):
            next_s = self.now_s() + every_s
            if next_s > until_s or time.monotonic() > stalled_s:
                raise Failed(f"waited in vain for {what}")
            while self.now_s() < next_s:
                time.sleep(1)
        return found

    def health(self):
        """What `evc status --json` would print, without the cost of starting it; empty without an answer."""
        _, out, _ = self.execute(["curl", "--silent", "--max-time", "5", "http://127.0.0.1:9464/health"])
        return json.loads(out) if out.endswith("}\n") else {}

    def until_rack(self, what, holds, limit_s=LIMIT_S):
        last = {}

        def look():
            nonlocal last
            last = self.health()
            return last and holds(last) and last

        try:
            return self.until(what, look, limit_s, every_s=1.0)
        except Failed as failure:
            last.pop("processes", None)
            raise Failed(f"{failure}; the rack's last word: {last}") from None
