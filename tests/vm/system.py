"""Debian's files for the guest, for the containers' base images and for aarch64."""

import shlex
import shutil

from tests.vm.host import cached, mirror, run

SUITE = "bookworm"
COMPOSE_SUITE = "trixie"
"""The first with Compose 2. Its program also runs on Debian 12."""
GUIDES_PACKAGES = "python3-venv,mosquitto"
BOOTED_PACKAGES = (
    "linux-image-amd64 systemd-sysv systemd-container udev dbus kmod qemu-guest-agent sudo procps iproute2 "
    "can-utils mosquitto-clients curl docker.io apparmor"
)
OPTIONS = tuple(f"--dpkgopt=path-exclude=/usr/share/{name}/*" for name in ("doc", "man", "locale", "info"))
INITRAMFS = {
    "etc/initramfs-tools/conf.d/small": "MODULES=list\nCOMPRESS=gzip\n",
    "usr/share/initramfs-tools/modules.d/disk": "virtio_pci\nvirtio_blk\next4\ncrc32c_generic\n",
}


def debian():
    """`tree` boots. `base.tar` is the same system while it had only the packages that the guides name."""

    def make(folder):
        base = shlex.quote(str(folder / "base.tar"))
        hooks = [
            f'tar -C "$1" --one-file-system --exclude="./var/*/apt/*" --exclude="./dev/*" -cf {base} .',
            *(
                f'printf {shlex.quote(text)} | install -D -m 644 /dev/stdin "$1/{path}"'
                for path, text in INITRAMFS.items()
            ),
            f'APT_CONFIG=$MMDEBSTRAP_APT_CONFIG apt-get --yes -o DPkg::Chroot-Directory="$1" install '
            f"{BOOTED_PACKAGES}",
            'chroot "$1" useradd --create-home --uid 1000 --shell /bin/bash user',
            'chroot "$1" systemctl disable docker.service containerd.service',
        ]
        options = (*OPTIONS, f"--include={GUIDES_PACKAGES}", *(f"--customize-hook={hook}" for hook in hooks))
        run("mmdebstrap", "--variant=minbase", *options, SUITE, folder / "tree", mirror())

    return cached("debian", (SUITE, GUIDES_PACKAGES, BOOTED_PACKAGES, OPTIONS, INITRAMFS), make)


def compose():
    def make(folder):
        _extract(folder / "tree", COMPOSE_SUITE, "amd64", "docker-compose")
        shutil.copy(folder / "tree/usr/libexec/docker/cli-plugins/docker-compose", folder)
        shutil.rmtree(folder / "tree")

    return cached("compose", COMPOSE_SUITE, make) / "docker-compose"


def aarch64():
    """Python and the libraries that any Debian has, and no compiler."""
    packages = "python3-venv,libstdc++6"
    made = cached("arm", (SUITE, packages), lambda to: _extract(to / "tree", SUITE, "arm64", packages))
    return made / "tree"


def _extract(tree, suite, machine, packages):
    run(
        "mmdebstrap", "--variant=extract", f"--arch={machine}", f"--include={packages}", suite, tree, mirror()
    )
