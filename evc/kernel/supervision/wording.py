"""The supervision's reasons in words and figures. Places are odometer readings, as in the status."""

from math import inf

from evc.kernel.position.position import Position
from evc.kernel.supervision.fixed import KMH, SAME_SPEED_MPS
from evc.kernel.supervision.outlook import Outlook
from evc.kernel.supervision.regime import Regime
from evc.kernel.supervision.target import Kind, Target
from evc.kernel.tables import functions
from evc.kernel.track.route import Route
from evc.ports.status import Monitoring

_RESTRICTIONS = {
    "ssp": "static speed profile",
    "axle_load": "axle load speed profile",
    "tsr": "temporary speed restriction",
    "signal": "signalling related speed",
    "lx": "level crossing",
    "mode": "mode profile",
}
_TARGETS = {
    Kind.MRSP: "speed restriction",
    Kind.LOA: "LOA",
    Kind.EOA: "EOA",
    Kind.SVL: "supervised location",
    Kind.SR_END: "end of the SR distance",
}
_CLAUSES = {Monitoring.CSM: "3.13.10.3.3", Monitoring.TSM: "3.13.10.4.10", Monitoring.RSM: "3.13.10.5.4"}
_EBI, _SBI = "emergency brake intervention", "service brake intervention"


def ceiling(speed_mps: float, regime: Regime, route: Route, position: Position) -> tuple[str, str]:
    """V_MRSP with the kind of restriction that gives it (3.13.7.2), and the extent of that one."""
    if speed_mps == inf:
        return "no ceiling speed", ""
    name, extent = _restriction(speed_mps, regime, route, position)
    return f"ceiling speed {speed_mps / KMH:.0f} km/h, by the {name}", extent


def _restriction(speed_mps: float, regime: Regime, route: Route, position: Position) -> tuple[str, str]:
    for each in route.restrictions:
        applies = regime.mode in (
            functions.TSR_SUPERVISION if each.kind == "tsr" else functions.WITH_AUTHORITY
        )
        under_the_train = each.start_m <= position.max_front_m and each.end_m > position.min_front_m
        if applies and under_the_train and each.speed_mps == speed_mps:
            ends = (("from", each.start_m), ("to", each.end_m))
            span = "".join(
                f" {word} {position.on_track(at_m):.0f} m" for word, at_m in ends if abs(at_m) < inf
            )
            return _RESTRICTIONS[each.kind], span
    others = {
        "override": regime.override_speed_mps,
        f"mode {regime.mode}": regime.mode_speed_mps,
        "maximum speed of the train": None if regime.train is None else regime.train.max_speed_kmh * KMH,
        "maximum speed of the STM": None if regime.stm_max_speed is None else regime.stm_max_speed[1],
        "system speed of the STM": None if regime.stm_system_speed is None else regime.stm_system_speed[2],
    }
    unnamed = "permitted braking distance" if speed_mps else "lack of a brake model"
    return next((name for name, own_mps in others.items() if own_mps == speed_mps), unnamed), ""


def overspeed(
    outlook: Outlook, position: Position, *, monitoring: Monitoring, emergency: bool, ceiling: str
) -> str:
    """The limit that the train has passed. `emergency`: it is that brake's own, not one that stands in."""
    speed_mps, limits = position.speed_mps, outlook.mrsp.ceiling
    limit, limit_mps = (_EBI, limits.ebi_mps) if emergency else (_SBI, limits.sbi_mps)
    words = f"has passed the {limit} limit, {limit_mps / KMH:.1f} km/h, of the {ceiling}"
    if outlook.curves is not None and speed_mps - SAME_SPEED_MPS <= limit_mps:
        targets, release = outlook.curves
        if monitoring is Monitoring.RSM and targets.eoa is not None:
            eoa = _target(targets.eoa, position)
            words = f"has passed the release speed, {release.speed_mps / KMH:.1f} km/h, of {eoa}"
        elif beyond := [(_beyond_m(each, position, emergency), each) for each in targets.ahead]:
            beyond_m, target = max(beyond, key=lambda pair: pair[0])
            words = f"is too fast for {_target(target, position)}"
            words += f": the train has passed its {limit} limit" * (beyond_m >= 0)
    return f"{speed_mps / KMH:.1f} km/h {words} [{_CLAUSES[monitoring]}]"


def _beyond_m(target: Target, position: Position, emergency: bool) -> float:
    """How far the front is beyond the target's intervention limit, if that can command this brake."""
    own_mps = target.ceiling.ebi_mps if emergency else target.ceiling.sbi_mps
    if (emergency and target.by_sbd) or (not target.stops and position.speed_mps <= own_mps):
        return -inf
    approach = target.approach(position.speed_mps, position.speed_error_mps, position.acceleration_mps2)
    ebi_m, sbi_m, *_ = target.limits(approach)
    return (position.front_m if target.by_sbd else position.max_front_m) - (ebi_m if emergency else sbi_m)


def _target(target: Target, position: Position) -> str:
    speed = f" of {target.speed_mps / KMH:.0f} km/h" * (not target.stops)
    return f"the {_TARGETS[target.kind]}{speed} at {position.on_track(target.location_m):.0f} m"
