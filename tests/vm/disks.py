"""The guest's disks. The host makes them, since that is many times faster than an emulated processor."""

import os
import shutil
import sys
import tomllib

from tests.vm import system
from tests.vm.host import ROOT, cached, run

RELEASED = "a77b6de"
"""The release from which the upgrade starts."""
SETTINGS = {
    "etc/fstab": "/dev/disk/by-id/virtio-opt /opt ext4 defaults 0 0\n"
    "/dev/disk/by-id/virtio-home /home/user ext4 defaults 0 0\n",
    "etc/hostname": "core\n",
    "etc/hosts": "127.0.0.1 localhost\n",
    "etc/resolv.conf": "",
    "etc/sudoers.d/user": "user ALL=(ALL) NOPASSWD: ALL\nDefaults !fqdn, env_file=/etc/offline\n",
    "etc/offline": "PIP_NO_INDEX=1\nPIP_FIND_LINKS=/home/user/wheels\n",
    "etc/systemd/system/qemu-guest-agent.service.d/quiet.conf": "[Service]\nLogLevelMax=notice\n",
    "etc/systemd/journald.conf.d/console.conf": "[Journal]\nForwardToConsole=yes\nRateLimitBurst=0\n",
}


def root():
    debian = system.debian()

    def make(folder):
        for name, text in SETTINGS.items():
            path = debian / "tree" / name
            path.parent.mkdir(exist_ok=True)
            path.write_text(text)
        _format(folder / "disk", debian / "tree")

    return cached("root", (debian, SETTINGS), make) / "disk"


def home(folder, *extras):
    """The user's folder: this working copy as `etcs-evc`, the release as `released`, and `wheels`."""
    tree = folder / "home"
    for name in _names():
        (tree / "etcs-evc" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tree / "etcs-evc" / name)
    shutil.copytree(released(), tree / "released")
    shutil.copytree(_wheels(ROOT), tree / "wheels")
    for extra in extras:
        shutil.copy(extra, tree)
    run("chown", "-R", "1000:1000", tree)
    _format(folder / "home.disk", tree, "-E", "root_owner=1000:1000")
    shutil.rmtree(tree)
    return folder / "home.disk"


def _names():
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0")
    return [name for name in names if not name.startswith("tests/") and (ROOT / name).is_file()]


def released():
    def make(folder):
        run("git", "archive", "--output", folder / "tar", RELEASED, ":!tests", cwd=ROOT)
        (folder / "source").mkdir()
        run("tar", "-C", folder / "source", "-xf", folder / "tar")

    return cached("released", RELEASED, make) / "source"


def empty():
    def make(folder):
        (folder / "tree").mkdir()
        _format(folder / "disk", folder / "tree")

    return cached("empty", (), make) / "disk"


def opt_with_dependencies():
    """/opt/evc with the libraries of others and nothing of ours."""
    return _opt("current", ROOT, requirements(ROOT)[0])


def opt_with_package():
    """/opt/evc as `install.sh` leaves it."""
    source = [ROOT / name for name in _names() if name.startswith(("evc/", "gateways/", "pyproject"))]
    return _opt("package", ROOT, ["/mnt/source"], [path.read_bytes() for path in source])


def opt_with_release():
    return _opt("released", released(), ["/mnt/source"])


def requirements(source):
    project = tomllib.loads((source / "pyproject.toml").read_text())["project"]
    return project["dependencies"], (source / "constraints.txt").read_text()


def _opt(name, source, wanted, version=None):
    tree, wheels = system.debian() / "tree", _wheels(source)
    # The mounts end with their namespace.
    script = """
        tree=$1 opt=$2 source=$3 wheels=$4 && shift 4
        mount -t tmpfs none "$tree/mnt" && mkdir "$tree/mnt/source" "$tree/mnt/wheels"
        mount --bind "$opt" "$tree/opt"
        mount --bind -o ro "$source" "$tree/mnt/source" && mount --bind -o ro "$wheels" "$tree/mnt/wheels"
        chroot "$tree" python3 -m venv /opt/evc
        chroot "$tree" /opt/evc/bin/pip install --no-cache-dir --no-index --find-links /mnt/wheels \
            -c /mnt/source/constraints.txt "$@"
    """

    def make(folder):
        (opt := folder / "opt").mkdir()
        shell = ("unshare", "--mount", "--net", "sh", "-ec", script, "sh")
        run(*shell, tree, opt, source, wheels, *wanted, env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin"})
        _format(folder / "disk", opt)
        run("tar", "-C", folder, "-cf", folder / "opt.tar", "opt/evc")
        shutil.rmtree(opt)

    return cached(f"opt-{name}", (tree, sorted(os.listdir(wheels)), version), make) / "disk"


def download_wheels(source, folder, *machine):
    run(source / "deploy/check-wheels.sh", folder, *machine, env={**os.environ, "PYTHON": sys.executable})


def _wheels(source):
    name = "current" if source == ROOT else "released"

    def make(folder):
        download_wheels(source, folder / "wheels", "x86_64")
        for ours in (folder / "wheels").glob("etcs_evc-*"):
            ours.unlink()

    return cached(f"wheels-{name}", requirements(source), make) / "wheels"


def _format(disk, tree, *options):
    run("mkfs.ext4", "-q", "-d", tree, *options, disk, "6G")
