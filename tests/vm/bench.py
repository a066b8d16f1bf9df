"""What the stages of one run share: the disks, and the one guest that is running."""

from functools import cached_property

from tests.vm import disks, system
from tests.vm.board import Board
from tests.vm.guest import has_kvm


class Bench:
    def __init__(self, folder, cold):
        self.folder = folder
        self._cold = cold
        self._guest = None

    @cached_property
    def cold(self):
        """Whether pip installs the libraries of others in the guest, which takes an emulator ten minutes."""
        return self._cold or has_kvm()

    @cached_property
    def disks(self):
        """Of a Debian on which `install.sh` has not yet run."""
        home = disks.home(self.folder, system.compose())
        opt = disks.empty() if self.cold else disks.opt_with_dependencies()
        return {"root": disks.root(), "opt": opt, "home": home}

    def board(self):
        """The board that an earlier stage has left running, or else a new one."""
        if not isinstance(self._guest, Board):
            self.take(Board(self.free_folder("board"), self.disks)).set_up()
        return self._guest

    def free_folder(self, name):
        return self.folder / f"{len(list(self.folder.glob('*/'))) + 1}-{name}"

    def take(self, guest):
        self.close()
        self._guest = guest
        return guest

    def close(self):
        if self._guest is not None:
            self._guest.close()
            self._guest = None
