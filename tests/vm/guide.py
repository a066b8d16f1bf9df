"""Follows a guide: its commands are taken from the page, and typed by an ordinary user with sudo."""

import re
import tomllib

import tomli_w

from tests.vm.host import ROOT, Failed, say

BOARD, RACK = ROOT / "docs/deploy-board.md", ROOT / "docs/deploy-rack.md"
FOLLOW_S = 3


def blocks(page, heading, language="sh"):
    """The text of each block of code under a heading."""
    section = re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^##+ |\Z)", page.read_text(), re.M | re.S)
    if section is None:
        raise Failed(f'{page} has no section "{heading}"')
    return re.findall(rf"^```{language}\n(.*?)^```", section[1], re.M | re.S)


def follow(shell, block, edits=None, parts="", folder="etcs-evc"):
    """Gives all that was printed.

    `edits` is what the user changes in `sudoedit`, and `parts` are the emulators that the user adds.
    """
    printed = ""
    for line in block.splitlines():
        line = re.sub(r"\s+#.*", "", line)
        if re.search(r"install\.sh( --no-package)? [a-z]", line):
            line = f"{line} {parts}".strip()
        say(f"$ {line}")
        if line.startswith("sudoedit "):
            shell.write("/tmp/edited", edited(shell, line.split()[1], edits))
            line = f"SUDO_EDITOR='cp /tmp/edited' {line}"
        elif line.endswith("--follow"):
            line = line.replace(" evc logs", f" timeout {FOLLOW_S} evc logs") + " || [ $? = 124 ]"
        # A user looks again while the processes are still finding each other, or after one late wake-up.
        tries = 6 if " status" in line or " check-host" in line else 1
        for _ in range(tries):
            typed = f"cd ~/{folder} && {line}"
            status, out, errors = shell.execute(["runuser", "--login", "user", "--command", typed])
            if not status:
                break
        else:
            raise Failed(f"`{line}` ended with status {status}:\n{(out + errors)[-4000:]}")
        printed += out + errors
    return printed


def edited(shell, path, edits):
    config = tomllib.loads(shell.read(path).decode())
    for section, values in edits.items():
        config.setdefault(section, {}).update(values)
    return tomli_w.dumps(config)
