"""What this train's brakes achieve on level track under the National Values in force (3.13.2.2, 3.13.6).

Speeds are in m/s, decelerations in m/s², times in s. All is a product of given factors: nothing is rounded
or iterated.
"""

from operator import mul

from evc.kernel.supervision import conversion
from evc.kernel.supervision.fixed import G_MPS2, KMH, M_ROTATING_MAX_PERCENT, M_ROTATING_MIN_PERCENT
from evc.kernel.supervision.steps import Steps
from evc.language.packets.national import DEFAULT_NATIONAL_VALUES, NationalValues
from evc.ports.braking import BrakeModel, BrakeSettings
from evc.ports.train import TrainData
from evc.ports.vehicle import SpecialBrake

BrakeSet = frozenset[SpecialBrake]

_REGENERATIVE, _EDDY_CURRENT, _MAGNETIC_SHOE, _ELECTRO_PNEUMATIC = SpecialBrake
# 3.13.2.2.6.2: the special brakes by which each parameter is selected.
_A_EMERGENCY = frozenset({_REGENERATIVE, _EDDY_CURRENT, _MAGNETIC_SHOE})
_T_EMERGENCY = frozenset(SpecialBrake)
_A_SERVICE = frozenset({_REGENERATIVE, _EDDY_CURRENT})
_T_SERVICE = frozenset({_REGENERATIVE, _EDDY_CURRENT, _ELECTRO_PNEUMATIC})


def refusal(settings: BrakeSettings, train: TrainData) -> str | None:
    """3.13.3.2.2: why this train has no brake model."""
    return None if settings.models else conversion.objection(train)


class Performance:
    """For a train that `refusal` accepts. `active` and `additional` come from the train interface."""

    def __init__(
        self,
        settings: BrakeSettings,
        train: TrainData,
        national: NationalValues,
        active: tuple[SpecialBrake, ...] = (),
        additional: bool = False,
    ) -> None:
        self.settings = settings
        self.train = train
        self.national = national
        self._safe: dict[tuple[BrakeSet, bool], Steps] = {}
        self._service: dict[BrakeSet, Steps] = {}
        # 3.13.2.2.1.3, 3.13.2.2.5.1
        self.converted = not settings.models or (
            settings.prefer_conversion and conversion.objection(train) is None
        )
        self._for_emergency = self._in_use(active, "emergency")
        self._for_service = self._in_use(active, "service")
        self.emergency_build_up_s = self._emergency_build_up_s()
        """T_be for a target at zero speed, and for one above."""
        self.service_build_up_s = self._service_build_up_s()
        """T_bs, likewise."""
        # 3.13.2.2.6.6, 3.13.2.3.7.7, 3.13.6.2.1.6
        if train.brake_position != "passenger_P":
            self.adhesion_limit = national.a_nvmaxredadh3_mps2
        elif settings.adhesion_independent_brakes and (
            additional or _EDDY_CURRENT in active or _MAGNETIC_SHOE in active
        ):
            self.adhesion_limit = national.a_nvmaxredadh1_mps2
        else:
            self.adhesion_limit = national.a_nvmaxredadh2_mps2
        self._normal_set = (
            settings.normal_service_g if train.brake_position == "freight_G" else settings.normal_service_p
        )
        self.guided = national.q_nvguiperm and self._normal_set is not None
        """The permitted speed follows a guidance curve (3.13.2.3.7.3, 3.13.8.5.2)."""

    def safe(self, inhibited: BrakeSet, slippery: bool) -> Steps:
        """A_safe less A_gradient: 3.13.2.2.3.1.6, 3.13.6.2.1.2, 3.13.6.2.1.3."""
        if (inhibited, slippery) not in self._safe:
            self._safe[inhibited, slippery] = self._safe_steps(inhibited, slippery)
        return self._safe[inhibited, slippery]

    def _safe_steps(self, inhibited: BrakeSet, slippery: bool) -> Steps:
        steps = self._converted_safe() if self.converted else self._modelled_safe(inhibited)
        limit = self.adhesion_limit
        if slippery and not isinstance(limit, str):
            return steps.mapped(lambda value: min(value, limit))
        return steps

    def service(self, inhibited: BrakeSet) -> Steps:
        """A_brake_service: 3.13.2.2.6.3, 3.13.6.3.1.2, 3.13.6.3.1.4."""
        if inhibited not in self._service:
            self._service[inhibited] = self._service_steps(inhibited)
        return self._service[inhibited]

    def _service_steps(self, inhibited: BrakeSet) -> Steps:
        if self.converted:
            return conversion.service_deceleration(self.train.brake_percentage)
        return Steps.of(self._model(self._for_service - inhibited, _A_SERVICE).service_mps2, KMH)

    def normal_service(self, inhibited: BrakeSet, per_mille: float) -> Steps:
        """A_normal_service less A_gradient: 3.13.2.2.3.1.10, 3.13.6.4.2, 3.13.6.4.3, 3.13.6.4.4."""
        models = self._normal_set
        assert models is not None, "only a guided train has this model"
        at_rest = self.service(inhibited).values[0]
        steps = models.models_mps2[(at_rest > models.a_sb01_mps2) + (at_rest > models.a_sb12_mps2)]
        # 3.13.2.2.9.2.4, 3.13.2.2.9.2.5, 3.13.2.2.9.2.6
        kn = Steps.of(self.settings.kn_plus_mps2 if per_mille > 0 else self.settings.kn_minus_mps2, KMH)
        return Steps.of(steps, KMH).combined(kn, lambda brake, k: brake - k * per_mille / 1000)

    def gradient_mps2(self, per_mille: float) -> float:
        """A_gradient: 3.13.4.1.2, 3.13.4.3.1, 3.13.4.3.2."""
        rotating = self.settings.rotating_mass_percent
        if rotating is None:
            rotating = M_ROTATING_MAX_PERCENT if per_mille > 0 else M_ROTATING_MIN_PERCENT
        return G_MPS2 * per_mille / (1000 + 10 * rotating)

    def emergency_reaction_s(self) -> float:
        """T_be_react (3.13.2.2.3.2.8, 3.13.6.2.2.3)."""
        if self.converted:
            return self.national.m_nvktint * conversion.EMERGENCY_REACTION_S[self.train.brake_position]
        return self._model(self._for_emergency, _T_EMERGENCY).reactions_s[0]

    def service_reaction_s(self) -> float:
        """T_bs_react (3.13.6.3.2.4). A.3.9.6: the reference value is the maximum."""
        if not self.converted:
            return self._model(self._for_service, _T_SERVICE).reactions_s[1]
        time_s = conversion.SERVICE_REACTION_S[self.train.brake_position]
        for own in self.settings.service_build_up:
            if own.reaction_s is not None and self._for_service.issuperset(own.special_brakes):
                time_s = min(time_s, own.reaction_s)
        return min(time_s, *self.service_build_up_s)

    def _in_use(self, active: tuple[SpecialBrake, ...], side: str) -> BrakeSet:
        """3.13.2.2.6.1, 3.13.5.2: a brake whose status does not affect this side always counts."""
        interfaces = self.settings.interfaces
        return frozenset(
            brake
            for brake in SpecialBrake
            if brake in active or getattr(interfaces, brake.value) not in (side, "both")
        )

    def _model(self, in_use: BrakeSet, selecting: BrakeSet) -> BrakeModel:
        """The model with most of the brakes in use, and none that is out of use."""
        fitting = (m for m in self.settings.models if selecting.intersection(m.special_brakes) <= in_use)
        return max(
            fitting, key=lambda m: (len(selecting.intersection(m.special_brakes)), -len(m.special_brakes))
        )

    def _modelled_safe(self, inhibited: BrakeSet) -> Steps:
        """A gamma train's emergency deceleration, with the dry and wet rail factors.

        3.13.2.2.9.1.1, 3.13.2.2.9.1.2, 3.13.6.2.1.4, 3.13.6.2.1.5, 3.13.6.2.1.7.
        """
        model = self._model(self._for_emergency - inhibited, _A_EMERGENCY)
        # 3.13.2.3.7.5, 3.13.2.3.7.6
        kdry = Steps.of(model.kdry[min(self.national.m_nvebcl, len(model.kdry) - 1)], KMH)
        weight = min(self.national.m_nvavadh, 1.0)
        adhesion = Steps.of(model.kwet, KMH).mapped(lambda kwet: kwet + weight * (1 - kwet))
        return Steps.of(model.emergency_mps2, KMH).combined(kdry, mul).combined(adhesion, mul)

    def _converted_safe(self) -> Steps:
        """A lambda train's emergency deceleration, with the integrated correction factors.

        3.13.2.2.11.1, 3.13.2.3.7.10, 3.13.2.3.7.12, 3.13.2.3.7.13, 3.13.6.2.1.4.
        """
        emergency = conversion.emergency_deceleration(self.train.brake_percentage)
        kr = Steps.of((step.from_m, step.factor) for step in self.national.kr_steps).at(self.train.length_m)
        return emergency.combined(self._kv(emergency), lambda brake, kv: kv * kr * brake)

    def _kv(self, emergency: Steps) -> Steps:
        """The correction factor by speed, interpolated for a passenger train.

        3.13.2.3.7.11, 3.13.2.3.7.11.3, 3.13.2.3.7.11.4, 3.13.6.2.1.8.
        """
        passenger = self.train.brake_position == "passenger_P"
        sets = (*self.national.kv_sets, *DEFAULT_NATIONAL_VALUES.kv_sets)
        chosen = next(kv for kv in sets if kv.passenger == passenger)
        # 3.13.6.2.1.8.2
        top_mps = self.train.max_speed_kmh * KMH
        most = max(
            a for start, a in zip((-1, *emergency.limits), emergency.values, strict=True) if start < top_mps
        )
        # 3.13.2.3.7.11.5, 3.13.2.3.7.11.6, 3.13.6.2.1.8.1
        if not passenger or most <= chosen.a_nvp12_mps2:
            share = 0.0
        elif most >= chosen.a_nvp23_mps2:
            share = 1.0
        else:
            share = (most - chosen.a_nvp12_mps2) / (chosen.a_nvp23_mps2 - chosen.a_nvp12_mps2)
        return Steps.of((s.from_mps, s.factor + share * (s.factor_b - s.factor)) for s in chosen.steps)

    def _emergency_build_up_s(self) -> tuple[float, float]:
        """T_be for a target at zero speed, and for one above.

        3.13.2.2.3.2.5, 3.13.2.3.7.14, 3.13.3.4.4.1, 3.13.6.2.2.1, 3.13.6.2.2.2, 3.13.6.2.2.3, A.3.8.4.
        """
        if not self.converted:
            time_s = self._model(self._for_emergency, _T_EMERGENCY).emergency_build_up_s
            return time_s, time_s
        time_s = self.national.m_nvktint * conversion.emergency_build_up_s(self.train)
        return time_s, time_s * conversion.kto(self.train)

    def _service_build_up_s(self) -> tuple[float, float]:
        """3.13.6.3.2.3, 3.13.6.3.2.4, A.3.9.4; A.3.9.6: the reference values are the maximum."""
        if not self.converted:
            time_s = self._model(self._for_service, _T_SERVICE).service_build_up_s
            return time_s, time_s
        zero_s = conversion.service_build_up_s(self.train)
        above_s = zero_s * conversion.kto(self.train)
        for own in self.settings.service_build_up:
            if self._for_service.issuperset(own.special_brakes):
                time_s = conversion.build_up_s(own.a, own.b, own.c, conversion.service_length_m(self.train))
                zero_s, above_s = min(zero_s, time_s), min(above_s, time_s * own.kto)
        return zero_s, above_s
