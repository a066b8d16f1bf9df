"""The train is tripped past its EOA, and braked while it can still stop before the SvL.

Neither rule depends on what the train does with the brake command.
"""

from math import inf, sqrt
from typing import NamedTuple

from evc.check.acceptance import Taken
from evc.check.air import BALISE_GAP_M, Air, Message, Passage, error_m
from evc.check.cycle import Cycle
from evc.check.national import National
from evc.check.violation import Broken, Invariant
from evc.language import packets as p
from evc.language.envelope import ENVELOPES, Feature
from evc.language.rbc_messages import ConditionalStop
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData

TRIP_DELAY_S = 1.5
"""SUBSET-041 5.2.1.13 allows 1 s."""
MARGIN_M = 1.0
RELEASE_TOLERANCE_MPS = 1.5 / 3.6
"""A calculated release speed may be 1 km/h off (3.13.9.4.8.2)."""
LEAST_BUILD_UP_S = 2.3
"""The smallest constant term of A.3.8."""
LEAST_REACTION_S = 1.42
"""The shortest of A.3.8.6."""
GRAVITY_MPS2 = 9.81


class Possible(NamedTuple):
    """The most lenient of the authorities that the on-board may hold."""

    reference: Passage | None
    """The oldest that one of them refers to; None if that group was not seen."""
    beyond_m: float = 0.0
    """From the EOA to the SvL; infinite with an LOA."""
    given_release: bool = False
    """A release speed that the on-board has not calculated need not protect the SvL."""

    def widened(self, other: "Possible") -> "Possible":
        a, b = self.reference, other.reference
        return Possible(
            a and b and min(a, b, key=lambda each: each.groups),
            max(self.beyond_m, other.beyond_m),
            self.given_release or other.given_release,
        )


_ANY = Possible(None, inf, True)


class Authority:
    def __init__(self, settings: OnboardSettings, air: Air, national: National, sees_all: bool) -> None:
        self._brakes, self._air, self._national = settings.brakes, air, national
        self._possible = None if sees_all else _ANY
        self._buffered: Possible | None = None
        self._uphill = 0 if sees_all else 254
        """The steepest gradient heard, per mille."""
        self._ramp = ENVELOPES[settings.envelope].has(Feature.RAMP_BRAKE_MODEL)
        self._passed_s = inf
        self._model: tuple[object, float, float, float] = (None, inf, 0.0, 0.0)

    def hear(self, c: Cycle, message: Message, taken: Taken) -> None:
        self._model = (None, inf, 0.0, 0.0)
        heard = [
            _possible(message, each) for each in message.packets if isinstance(each, p.MovementAuthority)
        ]
        if isinstance(message.body, ConditionalStop):
            heard.append(Possible(message.reference))
        if taken is Taken.WITH_AUTHORITY:
            self._possible = self._buffered
        for each in heard:
            self._possible = each.widened(self._possible or each)
            if c.told("buffered"):
                self._buffered = each.widened(self._buffered or each)
        for packet in message.packets:
            if isinstance(packet, p.GradientProfile):
                self._uphill = max([self._uphill, *(step.per_mille for step in packet.steps)])

    def check(self, c: Cycle, front_m: float, antenna_m: float, train: TrainData) -> None:
        """The places are along the train's orientation."""
        possible, eoa_m = self._possible, c.status.eoa_m
        if possible is None or eoa_m is None:
            return
        eoa_m *= c.sense
        past_m = (antenna_m if c.status.level == "1" else front_m) - eoa_m
        if past_m > 0 and possible.reference is not None:
            self._check_trip(c, past_m, possible.reference)
        else:
            self._passed_s = inf
        odometry = c.inputs.odometry
        if odometry.motion == c.sense and not c.status.emergency_brake and possible.beyond_m < inf:
            below_release = odometry.speed_mps * 3.6 <= (c.status.release_kmh or 0.0) + 0.01
            if not (below_release and (possible.given_release or front_m > eoa_m)):
                self._check_stop(odometry.speed_mps, eoa_m + possible.beyond_m - front_m, train)

    def _check_trip(self, c: Cycle, past_m: float, reference: Passage) -> None:
        air, reading = self._air, c.inputs.odometry.reading
        accuracy_m = max(air.accuracy_m, *(values.q_nvlocacc_m for values in self._national.ever))
        # Each relocation may add twice a group's accuracy (3.6.4.2.5 b).
        doubt_m = accuracy_m * (2 * (air.groups - reference.groups) - 1) + air.slip_m - reference.slip_m
        doubt_m += error_m(reading) - reference.error_m + MARGIN_M
        # The trip waits for a group that is being read (A.3.5.2).
        within_group = abs(reading.position_m - air.last_balise_m) <= BALISE_GAP_M + MARGIN_M
        if past_m <= doubt_m or within_group or not self._national.known:
            self._passed_s = inf
        elif c.now_s - self._passed_s > TRIP_DELAY_S:
            clause = "3.13.10.2.7" if c.status.level == "1" else "3.13.10.2.6"
            cause = f"no trip {past_m:.1f} m past the EOA, where the position is known to {doubt_m:.1f} m"
            raise Broken(Invariant.TRIP_AT_EOA, clause, cause)
        else:
            self._passed_s = min(self._passed_s, c.now_s)

    def _check_stop(self, speed_mps: float, room_m: float, train: TrainData) -> None:
        speed_mps -= RELEASE_TOLERANCE_MPS
        if speed_mps <= 0 or not self._national.known:
            return
        if self._model[0] is not train:
            self._model = (train, *self._best_brakes(train), self._least_reaction_s())
        _, deceleration_mps2, build_up_s, reaction_s = self._model
        if self._ramp:  # A.3.12.8.1: no less than halfway up the part of the ramp that stops the train.
            rising_s = sqrt(speed_mps * (build_up_s - reaction_s) / deceleration_mps2)
            build_up_s = min(build_up_s, reaction_s + rising_s)
        needed_m = speed_mps * build_up_s + speed_mps**2 / (2 * deceleration_mps2)
        if needed_m > room_m + MARGIN_M:
            cause = f"no emergency brake {room_m:.1f} m before the SvL, where stopping takes {needed_m:.1f} m"
            raise Broken(Invariant.STOP_BEFORE_SVL, "3.13.9.3.2", cause)

    def _least_reaction_s(self) -> float:
        reaction_s = LEAST_REACTION_S * min(values.m_nvktint for values in self._national.ever)
        return min([reaction_s, *(model.reactions_s[0] for model in self._brakes.models)])

    def _best_brakes(self, train: TrainData) -> tuple[float, float]:
        """A deceleration and a build-up time that the train's safe model cannot better (3.13.6.2)."""
        ever = self._national.ever
        kv = max(max(s.factor, s.factor_b) for values in ever for each in values.kv_sets for s in each.steps)
        kr = max(step.factor for values in ever for step in values.kr_steps)
        deceleration_mps2 = (0.0075 * train.brake_percentage + 0.076) * kv * kr  # A.3.7.4
        build_up_s = LEAST_BUILD_UP_S * min(values.m_nvktint for values in ever)
        for model in self._brakes.models:
            kdry = max(factor for steps in model.kdry for _, factor in steps)
            kwet = max(1.0, *(factor for _, factor in model.kwet))
            nominal_mps2 = max(value for _, value in model.emergency_mps2)
            deceleration_mps2 = max(deceleration_mps2, nominal_mps2 * kdry * kwet)
            build_up_s = min(build_up_s, model.emergency_build_up_s)
        return max(0.01, deceleration_mps2 + GRAVITY_MPS2 * self._uphill / 1000), build_up_s


def _possible(message: Message, authority: p.MovementAuthority) -> Possible:
    """3.8.4.5. A section that times out has the national release speed (3.8.4.2.2)."""
    ends = [end for end in (authority.danger_point, authority.overlap) if end is not None]
    return Possible(
        message.reference,
        inf if authority.target_speed_mps else max((end.beyond_end_m for end in ends), default=0.0),
        any(end.release_mps is not p.ReleaseSpeed.ONBOARD for end in ends)
        or any(section.timer is not None for section in authority.sections),
    )
