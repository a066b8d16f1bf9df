"""Train interface commands and supervision statuses: tables 5 to 15 of 3.13.10.

Speeds are in m/s, and are above a limit only by more than `SAME_SPEED_MPS`. Nothing is iterated.
"""

from evc.kernel import saving
from evc.kernel.supervision.fixed import SAME_SPEED_MPS, Ceiling
from evc.kernel.supervision.target import Limits, Target
from evc.kernel.supervision.timing import Approach
from evc.ports.status import SupervisionStatus

Sighting = tuple[Target, float, Approach, Limits]
"""A target, the front end that it is supervised with, and its limits for the estimated speed."""

STATUSES = tuple(SupervisionStatus)
NORMAL, INDICATION, OVERSPEED, WARNING, INTERVENTION = range(len(STATUSES))


@saving.part(
    "speed commands",
    saves="status cut_off service emergency stand_in no_service_in_csm no_service_in_tsm early_release "
    "automatic",
)
class Commands:
    """3.13.10.2.2, 3.13.10.6.2: a command holds until it is revoked, whatever the type of monitoring."""

    __slots__ = (
        *("automatic", "cut_off", "early_release", "emergency", "no_service_in_csm", "no_service_in_tsm"),
        *("service", "stand_in", "status"),
    )

    def __init__(self) -> None:
        self.status = NORMAL
        self.cut_off = self.service = self.emergency = False
        self.stand_in = False
        """The emergency brake for the service brake, and revoked like it (3.13.10.2.3, 3.13.10.2.4)."""
        self.no_service_in_csm = self.no_service_in_tsm = False
        self.early_release = False
        """Q_NVEMRRLS (3.13.2.3.7.2)."""
        self.automatic = False

    def reset(self) -> None:
        self.status = NORMAL
        self.cut_off = self.service = self.emergency = self.stand_in = False

    def in_csm(self, speed_mps: float, ceiling: Ceiling) -> None:
        """The commands and the status against the ceiling limits.

        3.13.10.3.3, 3.13.10.3.4, 3.13.10.3.5, 3.13.10.3.6, 3.13.10.3.7, 3.13.10.6.3.
        """
        speed_mps -= SAME_SPEED_MPS
        if speed_mps <= ceiling.permitted_mps:
            if self.status:
                self._revoke(speed_mps, NORMAL)
            return
        self.cut_off = False
        if speed_mps > ceiling.sbi_mps:
            self._service_brake(self.no_service_in_csm)
        if speed_mps > ceiling.ebi_mps:
            self.emergency = True
        self._raise(WARNING if speed_mps > ceiling.warning_mps else OVERSPEED)

    def in_tsm(self, speed_mps: float, ceiling: Ceiling, seen: list[Sighting], release_mps: float) -> None:
        """The commands and the status against the ceiling and the limits of each target.

        3.13.10.4.1, 3.13.10.4.10, 3.13.10.4.10.1, 3.13.10.4.14, 3.13.10.4.15, 3.13.10.4.16.
        """
        speed_mps -= SAME_SPEED_MPS
        if release_mps >= ceiling.permitted_mps:  # 3.13.10.4.13
            release_mps = 0.0
        over, warn = speed_mps > ceiling.permitted_mps, speed_mps > ceiling.warning_mps  # t6, t9
        sbi, ebi = speed_mps > ceiling.sbi_mps, speed_mps > ceiling.ebi_mps  # t12, t15
        at_release = INDICATION  # 3.13.10.4.17
        for target, front_m, _, (ebi_m, sbi_m, warning_m, permitted_m, _) in seen:
            if front_m <= permitted_m:
                continue
            if not target.stops:  # Table 8: t4, t7, t10, t13
                own = target.ceiling
                over |= speed_mps > own.permitted_mps
                warn |= speed_mps > own.warning_mps and front_m > warning_m
                sbi |= speed_mps > own.sbi_mps and front_m > sbi_m
                ebi |= speed_mps > own.ebi_mps and front_m > ebi_m
            elif speed_mps > release_mps:  # Table 9: t4, t7, t10, t13
                over = True
                warn |= front_m > warning_m
                sbi |= front_m > sbi_m
                ebi |= front_m > ebi_m and not target.by_sbd
            elif release_mps and speed_mps >= release_mps - 2 * SAME_SPEED_MPS:  # Table 9: t1, t2
                at_release = max(at_release, WARNING if front_m > warning_m else OVERSPEED)
        if not over:  # r1, r3. At the release speed itself t1 and t2 prevail, or the status would flicker.
            self._revoke(speed_mps, at_release)
            self.cut_off = at_release == WARNING
            return
        if warn and speed_mps <= ceiling.sbi_mps:
            self.cut_off = True
        if sbi and speed_mps <= ceiling.ebi_mps and not self.automatic:  # 4.4.16.1.4
            self._service_brake(self.no_service_in_tsm)
        self.emergency |= ebi
        self._raise(WARNING if warn else OVERSPEED)

    def in_rsm(self, speed_mps: float, release_mps: float, from_tsm: bool) -> None:
        """The emergency brake above the release speed, and no other command.

        3.13.9.4.1, 3.13.10.5.4, 3.13.10.5.5, 3.13.10.5.6, 3.13.10.5.7, 3.13.10.6.3, 3.13.10.6.4.
        """
        too_fast = speed_mps - SAME_SPEED_MPS > release_mps
        self.cut_off = False
        self.emergency = too_fast or (self.emergency and speed_mps > 0)
        if from_tsm or not too_fast:
            self.service = self.stand_in = False
        self.status = INTERVENTION if self.emergency else INDICATION

    def _service_brake(self, unavailable: bool) -> None:
        if unavailable:
            self.stand_in = True
        else:
            self.service = True

    def _raise(self, status: int) -> None:
        braking = self.service or self.stand_in or self.emergency
        self.status = INTERVENTION if braking else max(status, self.status)

    def _revoke(self, speed_mps: float, status: int) -> None:
        """End the commands; the emergency brake only at standstill, unless the National Values allow it.

        3.13.10.2.5.
        """
        self.cut_off = self.service = self.stand_in = False
        if speed_mps < 0 or self.early_release:
            self.emergency = False
        self.status = INTERVENTION if self.emergency else status
