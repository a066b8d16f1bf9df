"""A QEMU guest without a network card, driven through its guest agent."""

import base64
import contextlib
import functools
import json
import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from tests.vm import system
from tests.vm.host import Failed, run, say
from tests.vm.shell import STALLED_S, Shell

QEMU = ("qemu-system-x86_64", "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot")
KVM = ("-accel", "kvm", "-cpu", "host", "-smp", "2")
EMULATION = ("-accel", "tcg", "-cpu", "Westmere", "-icount", "shift=0", "-rtc", "clock=vm")
"""The guest's clock counts a nanosecond for each instruction, so a busy host slows it and breaks nothing."""
KVM_PROBE_S = 10
# Fixed addresses let the emulator translate a library once for all processes.
KERNEL_LINE = (
    "root=/dev/vda rw console=ttyS0 quiet panic=-1 mitigations=off norandmaps nokaslr "
    "systemd.getty_auto=no systemd.mask=getty.target systemd.mask=timers.target "
    "systemd.default_timeout_start_sec=600"
)


def _boot_file(name):
    (path,) = (system.debian() / "tree/boot").glob(f"{name}-*")
    return path


@functools.cache
def has_kvm():
    """Some nested hosts offer /dev/kvm and cannot run an ordinary kernel on it, so only a boot tells."""
    if not os.access("/dev/kvm", os.R_OK | os.W_OK):
        return False
    kernel = ("-kernel", _boot_file("vmlinuz"), "-append", "console=ttyS0 panic=-1")
    probe = ["timeout", str(KVM_PROBE_S), *QEMU, *KVM, "-m", "512", "-serial", "stdio", *kernel]
    return b"Linux version" in subprocess.run(probe, input=b"", capture_output=True, check=False).stdout


class Guest(Shell):
    """Its disks are overlays in `folder`, where `console.log` also gathers its system journal."""

    def __init__(self, folder, disks, devices=()):
        folder.mkdir()
        self.folder, self.console = folder, folder / "console.log"
        self._options = list(devices)
        self._qemu = self._agent = self._answers = None
        # A socket's path must be short.
        self._sockets = tempfile.TemporaryDirectory()
        for name, disk in disks.items():
            form = "qcow2" if disk.suffix == ".qcow2" else "raw"
            run("qemu-img", "create", "-q", "-f", "qcow2", "-F", form, "-b", disk, folder / f"{name}.qcow2")
            self._options += ["-drive", f"if=none,id={name},cache=unsafe,file={folder / name}.qcow2"]
            self._options += ["-device", f"virtio-blk-pci,drive={name},serial={name}"]

    def power_on(self):
        agent = Path(self._sockets.name, "agent")
        agent.unlink(missing_ok=True)
        command = [
            *(*QEMU, *(KVM if has_kvm() else EMULATION), "-m", "3072"),
            *("-kernel", _boot_file("vmlinuz"), "-initrd", _boot_file("initrd.img"), "-append", KERNEL_LINE),
            *("-chardev", f"file,id=console,append=on,path={self.console}", "-serial", "chardev:console"),
            *("-chardev", f"socket,id=agent,server=on,wait=off,path={agent}", "-device", "virtio-serial"),
            *("-device", "virtserialport,chardev=agent,name=org.qemu.guest_agent.0"),
            *("-device", "virtio-rng-pci"),
            *(option.replace("SOCKETS", self._sockets.name) for option in self._options),
        ]
        say("booting")
        self._qemu = subprocess.Popen(command, stdin=subprocess.DEVNULL)
        self._agent = socket.socket(socket.AF_UNIX)
        while self._agent.connect_ex(str(agent)):
            if self._qemu.poll() is not None:
                raise Failed(f"QEMU ended with status {self._qemu.returncode}")
            time.sleep(0.1)
        self._agent.settimeout(STALLED_S)
        self._answers = self._agent.makefile("rb")
        self.attempt("systemctl is-system-running --wait")

    def cut_power(self):
        """What the guest's kernel has not handed to its disks is lost."""
        if self._qemu is not None:
            self._qemu.kill()
            self._qemu.wait()
            for end in filter(None, (self._answers, self._agent)):
                end.close()
            self._qemu = None

    def shut_down(self, verb="poweroff"):
        """QEMU ends at a reboot too, since its CAN cards work only after a cold start."""
        with contextlib.suppress(Failed):
            self._ask("guest-exec", path="systemctl", arg=[verb])
        try:
            self._qemu.wait(STALLED_S)
        except subprocess.TimeoutExpired:
            raise Failed(f"the guest does not {verb}; see {self.console}") from None
        self.cut_power()

    def close(self):
        self.cut_power()
        self._sockets.cleanup()

    def now_s(self):
        return self._ask("guest-get-time") / 1e9

    def execute(self, arguments, data=b""):
        options = {"capture-output": True, "input-data": base64.b64encode(data).decode()}
        pid = self._ask("guest-exec", path=arguments[0], arg=arguments[1:], **options)["pid"]
        pause_s, stalled_s = 0.1, time.monotonic() + STALLED_S
        while not (state := self._ask("guest-exec-status", pid=pid))["exited"]:
            if time.monotonic() > stalled_s:
                raise Failed(f"{arguments} does not end")
            time.sleep(pause_s := min(pause_s * 1.3, 4.0))
        out, errors = (base64.b64decode(state.get(f"{name}-data", "")) for name in ("out", "err"))
        return state.get("exitcode", 128), out.decode(errors="replace"), errors.decode(errors="replace")

    def _ask(self, command, **arguments):
        try:
            self._agent.sendall(json.dumps({"execute": command, "arguments": arguments}).encode() + b"\n")
            answer = json.loads(self._answers.readline())
        except (OSError, ValueError):
            raise Failed(f"the guest does not answer; see {self.console}") from None
        if "error" in answer:
            raise Failed(f"{command} {arguments.get('path', '')}: {answer['error']['desc']}")
        return answer["return"]
