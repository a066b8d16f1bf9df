"""An installation for aarch64 from wheels alone, and the conformance scenarios, in user-mode emulation."""

from tests.vm import disks, host, system

SCENARIOS = host.ROOT / "tests/conformance"
LOADS = "import aiohttp, cryptography.x509, matplotlib.figure, uvloop, zstandard"


def run(bench):
    bench.close()
    tree, folder = system.aarch64(), bench.free_folder("aarch64")
    assert not [*tree.glob("usr/bin/*gcc*"), *tree.glob("usr/bin/cc")]
    disks.download_wheels(host.ROOT, folder / "wheels")
    offline = {"PIP_CONFIG_FILE": "/dev/null", "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": folder / "wheels"}

    def emulated(python, *arguments):
        # No program of this machine is in reach, so nothing can be compiled.
        command = ("/usr/bin/qemu-aarch64", "-cpu", "cortex-a72", "-L", tree, python, *arguments)
        return host.run(*command, env={"PATH": folder / "none", "HOME": folder, **offline}, cwd=folder)

    # One emulated program cannot start another, so pip runs from Debian's wheel and not by ensurepip.
    emulated(tree / "usr/bin/python3.11", "-m", "venv", "--without-pip", "evc")
    python, (pip,) = folder / "evc/bin/python", tree.glob("usr/share/python-wheels/pip-*.whl")
    host.say("installing")
    wanted = ("--only-binary", ":all:", "-c", host.ROOT / "constraints.txt", "etcs-evc")
    emulated(python, pip / "pip", "install", "--no-compile", *wanted)
    assert emulated(python, "-c", f"{LOADS}, platform; print(platform.machine())") == "aarch64\n"
    emulated(python, "evc/bin/evc", "init", "rack")
    host.say("running the scenarios")
    lines = emulated(python, "evc/bin/evc", "sim", "--jobs", "1", "--no-check", SCENARIOS).splitlines()
    passed = sum(line.startswith("PASS ") for line in lines)
    assert passed == len(list(SCENARIOS.rglob("*.yaml"))), lines
    host.say(f"{passed} scenarios pass")
