"""Finds the command among the entry points, runs it, and turns bad input into exit status 2."""

import os
import sys
from importlib.metadata import version

from evc.errors import InputError
from evc.runtime import plugins
from evc.runtime.output import guard_standard_output

USAGE = """Usage: evc COMMAND [ARGS]...

  An ETCS on-board computer, its gateways and its bench tools.
  `evc COMMAND --help` describes a command; `evc --version` prints the version.
"""


def main() -> None:
    guard_standard_output()
    try:
        try:
            _dispatch(sys.argv[1:])
        finally:
            sys.stdout.flush()
    except InputError as error:
        try:
            print(f"evc: {error}", file=sys.stderr, flush=True)
        except OSError:
            # Standard error is on the same full disk, and its final flush would change the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # The reader has gone, as after `| head`.
        sys.exit(141)


def _dispatch(arguments: list[str]) -> None:
    if not arguments:
        print(_help(), file=sys.stderr)
        sys.exit(2)
    name = arguments[0]
    if name == "--version":
        print(f"evc {version('etcs-evc')}")
    elif name in ("--help", "-h"):
        print(_help())
    else:
        _run(name, arguments[1:])


def _run(name: str, arguments: list[str]) -> None:
    from typer.main import get_command

    get_command(plugins.load("commands", name)).main(
        arguments, prog_name=f"evc {name}", help_option_names=["-h", "--help"]
    )


def _help() -> str:
    from typer.main import get_command

    lines = [USAGE, "Commands:"]
    for name in plugins.names("commands"):
        summary = get_command(plugins.load("commands", name)).get_short_help_str(90)
        lines.append(f"  {name:<14}{summary}")
    return "\n".join(lines)
