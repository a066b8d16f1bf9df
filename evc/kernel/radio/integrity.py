"""The train integrity status for one RBC: Tables 2b and 2c of 3.6.5.2.5 [153 5.2.1.18].

The train interface gives a state, not events. A confirmation counts as renewed for as long as it stands. A
loss counts once when it appears, and once more for each new session or set of valid Train Data.
"""

from evc.kernel import saving
from evc.language.train_messages import Integrity

_LOST = Integrity.LOST
MAX_LENGTH_M = 32767.0
"""The range of L_TRAININT."""


@saving.value("integrity status", saves="state _lost _rear_m")
class IntegrityStatus:
    def __init__(self) -> None:
        self.state = Integrity.NO_INFORMATION  # 3.6.5.2.6
        self._lost = False
        self._rear_m = 0.0
        """The min safe rear end when the train was last known to be whole, on the odometer's axis."""

    def confirm(self, by: Integrity, rear_m: float) -> None:
        """[2] and [3], whose preconditions hold. The driver's word stands until it is reported."""
        if self.state is not Integrity.CONFIRMED_BY_DRIVER:
            self.state, self._rear_m = by, rear_m

    def follow_loss(self, lost: bool) -> bool:
        """[4]. Says whether the loss is news."""
        new, self._lost = lost and not self._lost, lost
        if not new or self.state in (Integrity.CONFIRMED_BY_DRIVER, Integrity.LOST):
            return False
        self.state = Integrity.LOST
        return True

    def forget_loss(self) -> None:
        """Integrity is unknown again, or the Train Data are no longer valid ([1] and [6])."""
        if self.state is _LOST:
            self.state = Integrity.NO_INFORMATION

    def withdraw_confirmation(self) -> None:
        """The train has reversed, or its length has changed ([7] and [8])."""
        if self.state is Integrity.CONFIRMED_BY_DEVICE:
            self.state = Integrity.NO_INFORMATION

    def report(self, front_m: float) -> tuple[Integrity, float]:
        """3.6.5.2.3, 3.6.5.2.4: status and confirmed length. A confirmation is reported once, [5]."""
        state = self.state
        if state in (Integrity.NO_INFORMATION, Integrity.LOST):
            return state, 0.0
        self.state = Integrity.NO_INFORMATION
        length_m = abs(front_m - self._rear_m)
        return (state, length_m) if length_m <= MAX_LENGTH_M else (Integrity.NO_INFORMATION, 0.0)  # [9]
