"""`evc check-host`."""

import os
import sys
from typing import Annotated

import typer

from evc.cli.options import AsJson, ConfigFile, command
from evc.errors import InputError

MAX_SECONDS = 86_400

app = command()


@app.command()
def check_host(
    config: ConfigFile,
    parts: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PART]...",
            help="What this host runs, such as evc, tiu or dmi-emulator; by default what install.sh enabled.",
        ),
    ] = None,
    seconds: Annotated[float, typer.Option(metavar="S", help="How long to measure wake-ups.")] = 5.0,
    as_json: AsJson = False,
) -> None:
    """Check that this machine is fit for a rack, and say how to mend it; exit 1 on a fault.

    Run by root, it takes the user, the groups and the limits of the installed units.
    """
    import msgspec

    from evc.bus.shares import BROKER, part_names
    from evc.host import units
    from evc.host.survey import survey, usual_parts
    from evc.runtime.config import load
    from evc.runtime.convert import shown, suggest
    from evc.runtime.textfile import printable

    if sys.platform != "linux":
        raise InputError("check-host knows only Linux")
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(f"--seconds: {seconds:g} is not above 0 and at most {MAX_SECONDS}")
    loaded, enabled = load(config), units.enabled()
    chosen = list(dict.fromkeys(part.lower() for part in parts or enabled)) or usual_parts(loaded)
    for part in chosen:
        if part not in part_names(loaded):
            raise InputError(f"{shown(part)} is not a part of a rack; {suggest(part, part_names(loaded))}")
    user = units.take_rights([enabled[part] for part in chosen if part in enabled and part != BROKER])
    findings = survey(loaded, chosen, seconds)
    fit = all(finding.verdict != "fault" for finding in findings)
    if as_json:
        print(msgspec.json.encode({"fit": fit, "parts": chosen, "findings": findings}).decode())
    else:
        rights = f"the units' user {user}" if user else "this user"
        print(f"For {', '.join(chosen)}, with the rights of {rights}:")
        for finding in findings:
            print(printable(f"{finding.verdict:<8} {finding.subject}: {finding.text}"))
            if finding.remedy:
                print(printable(f"{'':<8} remedy: {finding.remedy}"))
        if enabled and user is None and os.geteuid():
            print("The units have other rights than this user: run it with sudo to check theirs.")
        print("This host is fit." if fit else "This host is not fit.")
    raise typer.Exit(0 if fit else 1)
