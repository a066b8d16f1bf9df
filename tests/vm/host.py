"""The machine that runs the guests: its programs, its Debian mirror and the cache."""

import hashlib
import os
import shutil
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("EVC_VM_CACHE", "/var/cache/etcs-evc-vm"))
PACKAGES = (
    "qemu-system-x86",
    "qemu-utils",
    "qemu-user",
    "mmdebstrap",
    "debian-archive-keyring",
    "e2fsprogs",
    "git",
)


class Failed(Exception):
    """A step of the set-up or of a stage, with what was seen."""


def say(text):
    print(f"{time.strftime('%H:%M:%S')} {text}", flush=True)


def run(*command, **options):
    words = [str(word) for word in command]
    result = subprocess.run(words, capture_output=True, text=True, check=False, **options)
    if result.returncode:
        said = (result.stdout + result.stderr)[-4000:]
        raise Failed(f"`{' '.join(words)}` ended with status {result.returncode}:\n{said}")
    return result.stdout


def install_packages():
    states = subprocess.run(
        ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", *PACKAGES],
        capture_output=True,
        text=True,
        check=False,
    )
    if states.stdout.split() != ["installed"] * len(PACKAGES):
        say(f"installing {', '.join(PACKAGES)}")
        run("apt-get", "update")
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        run("apt-get", "install", "--yes", "--no-install-recommends", *PACKAGES, env=quiet)


def mirror():
    """The Debian mirror that this machine's apt uses."""
    if named := os.environ.get("EVC_VM_MIRROR"):
        return named
    query = ("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian")
    if not run(*query).split():
        run("apt-get", "update")
    for address in run(*query).split():
        return address
    raise Failed("apt has no Debian mirror on this machine; name one in EVC_VM_MIRROR")


def cached(name, ingredients, make):
    """The folder that `make(folder)` fills. It is made anew when an ingredient changes, or was cut short."""
    folder = CACHE / f"{name}-{hashlib.sha256(repr(ingredients).encode()).hexdigest()[:12]}"
    if not (folder / "done").exists():
        for outdated in CACHE.glob(f"{name}-{'?' * 12}"):
            shutil.rmtree(outdated)
        say(f"making {folder}")
        folder.mkdir(parents=True)
        make(folder)
        (folder / "done").touch()
    return folder
