"""Runs the stages, and prints the time of each."""

import argparse
import fcntl
import os
import platform
import shutil
import signal
import sys
import time
import traceback

from tests.vm import host
from tests.vm.bench import Bench
from tests.vm.guest import has_kvm
from tests.vm.stages import aarch64, board, can, compose, faults, hosts, upgrade

STAGES = {
    stage.__name__.rpartition(".")[2]: stage
    for stage in (board, can, faults, hosts, upgrade, compose, aarch64)
}


def main():
    listed = "\n".join(f"  {name:<9}{stage.__doc__.splitlines()[0]}" for name, stage in STAGES.items())
    parser = argparse.ArgumentParser(
        prog='make test-vm ARGS="..."',
        epilog=f"stages:\n{listed}\n\nEVC_VM_CACHE names the cache, and EVC_VM_MIRROR a Debian mirror.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("stages", nargs="*", metavar="STAGE", help="by default all")
    parser.add_argument("--cold", action="store_true", help="let pip install every library in the guest")
    arguments = parser.parse_args()
    if unknown := set(arguments.stages) - set(STAGES):
        parser.error(f"{min(unknown)} is not one of the stages: {', '.join(STAGES)}")
    if platform.machine() != "x86_64" or not shutil.which("apt-get") or os.geteuid():
        parser.error("it needs root on Debian for x86-64")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    host.CACHE.mkdir(parents=True, exist_ok=True)
    with (host.CACHE / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            parser.error(f"another run is using {host.CACHE}")
        return run_all([name for name in STAGES if name in (arguments.stages or STAGES)], arguments.cold)


def run_all(names, cold):
    folder = host.CACHE / "last-run"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    bench = Bench(folder, cold)
    try:
        results = [timed("set-up", set_up, bench, names)]
        if results[0].startswith("PASS"):
            results += [timed(name, STAGES[name].run, bench) for name in names]
    finally:
        bench.close()
    print("", *results, f"The guests' disks and logs are in {folder}.", sep="\n")
    return 0 if all(result.startswith("PASS") for result in results) else 1


def set_up(bench, names):
    host.install_packages()
    if names != ["aarch64"]:
        host.say(
            f"{len(bench.disks)} disks are ready; the guest runs {'on KVM' if has_kvm() else 'emulated'}"
        )


def timed(name, stage, bench, *arguments):
    host.say(f"=== {name}")
    began_s, verdict = time.monotonic(), "PASS"
    try:
        stage(bench, *arguments)
    except Exception:
        traceback.print_exc()
        verdict = "FAIL"
        bench.close()
    host.say(result := f"{verdict} {name:<8}{time.monotonic() - began_s:6.0f} s")
    return result


sys.exit(main())
