"""The packets that tell the TIU of the train: its movement, data, reference group and gradients.

Their distances count from the group that they name, in the train orientation.
"""

from collections.abc import Callable, Iterator
from math import ceil, floor
from typing import get_args

from evc.ports.odometry import Odometry, Reading
from evc.ports.train import BrakePosition
from evc.ports.vehicle import VehicleCommands
from evc.ports.vehicle_reports import ReferenceGroup, TrainView
from gateways.tiu.packets import write_packet
from gateways.tiu.wire import OUT

ODOMETRY, TRAIN_TYPE, REFERENCE_UPDATE, SPORADIC, TRAIN_INFORMATION, DELETION, GRADIENTS = (
    2,
    4,
    6,
    7,
    9,
    11,
    14,
)
REPEAT_S = 2.0
"""A state is sent again this often, for a TIU that has restarted or missed it."""
END_OF_PROFILE = 255

_MOST = 2**15 - 1
_MOST_CM = 1_500_000_000
_NO_LENGTH = 4095
_SAME_M = 1.0
_ROUNDINGS: tuple[Callable[[float], int], ...] = (floor, round, ceil)


class TrainPackets:
    """Call `follow` for each command of the EVC. `take` gives what is due in the next message."""

    def __init__(self) -> None:
        self._told = TrainView()
        self._commands = VehicleCommands()
        self._driver_acted = self._told_failed = False
        self._repeat_s = 0.0

    def follow(self, commands: VehicleCommands) -> None:
        self._commands = commands
        self._driver_acted |= commands.driver_acted

    def take(self, odometry: Odometry, now_s: float) -> Iterator[bytes]:
        """The deletion comes first: the message goes on to give all that is left."""
        told, view, failed = self._told, self._commands.train, self._commands.service_brake_failed
        every = now_s >= self._repeat_s
        if every:
            self._repeat_s = now_s + REPEAT_S
        if every or view != told:
            self._told = view
            yield from _news(told, view, every)
        if every or self._driver_acted or failed != self._told_failed:
            orders = {
                "CCPU_VIGIL_RESET_ORDER": int(self._driver_acted),
                "CCPU_SB_MONITORING_STATE": int(failed),
            }
            self._driver_acted, self._told_failed = False, failed
            yield write_packet(OUT, SPORADIC, {"CCPU_START_EB_TESTS_ON_DEMAND": 0, **orders})
        yield _odometry(view, odometry)


def _news(told: TrainView, view: TrainView, every: bool) -> Iterator[bytes]:
    old, new, turned = told.reference, view.reference, told.sign != view.sign
    if old is not None and new is not None and _named(old) != _named(new):
        yield _reference_update(old, new, view.sign)
    if (deletion := _deletion(told, view)) is not None:
        yield deletion
    if new is not None and (every or (old, told.gradients) != (new, view.gradients)):
        yield _gradients(new, view.gradients)
    classes = view.brake_percentage, view.brake_position
    if view.brake_position is not None and (every or classes != (told.brake_percentage, told.brake_position)):
        delay = get_args(BrakePosition).index(view.brake_position)
        fields = {"CCPU_DECELERATION_CLASS_ID": view.brake_percentage, "CCPU_BRAKE_DELAY_CLASS_ID": delay}
        yield write_packet(OUT, TRAIN_TYPE, fields)
    if every or turned or (view.train_number, view.length_m) != (told.train_number, told.length_m):
        digits = "".join(c for c in view.train_number or "" if c in "0123456789")[:8]
        fields = {
            "CCPU_CORE_INHIBITION": 0,
            "CCPU_NID_OPERATIONAL": int(digits.ljust(8, "F"), 16),
            "CCPU_RUNNING_DIRECTION_CHANGE_FOR_DATA": int(turned),
            "CCPU_TRAIN_LENGTH": view.length_m or _NO_LENGTH,
        }
        yield write_packet(OUT, TRAIN_INFORMATION, fields)


def _odometry(view: TrainView, odometry: Odometry) -> bytes:
    motion = odometry.motion * view.sign
    fields = {
        "Q_LOCATION_PRESENT": 0,
        "CCPU_NO_MOTION": int(not motion),
        "CCPU_TRAIN_MOVEMENT": 2 if not motion else int(motion > 0),
        "CCPU_V_TRAIN_NOMINAL": min(_MOST, round(odometry.speed_mps * 100)),
        "CCPU_A_TRAIN_NOMINAL": max(-1024, min(1023, round(odometry.acceleration_mps2 * 100))),
        "CCPU_D_TRAIN_NOMINAL": max(-_MOST_CM, min(_MOST_CM, round(odometry.reading.position_m * 100))),
    }
    if (group := view.reference) is not None:
        least_m, front_m, most_m = _interval(group, odometry.reading, view.sign, 0.0)
        rear_m = least_m - view.supervised_length_m
        q_scale, step_m = _scale(most_m, rear_m)
        if max(abs(most_m), abs(rear_m)) / step_m < _MOST:
            fields |= {
                "Q_LOCATION_PRESENT": 1,
                "Q_SCALE": q_scale,
                **_named(group),
                "CCPU_L_MAX_SAFE_FRONT_END": ceil(round(most_m / step_m, 3)),
                "CCPU_L_MIN_SAFE_FRONT_END": floor(round(least_m / step_m, 3)),
                "CCPU_L_ESTIMATED_FRONT_END": round(front_m / step_m),
                "CCPU_L_MIN_SAFE_REAR_END": floor(round(rear_m / step_m, 3)),
            }
    return write_packet(OUT, ODOMETRY, fields)


def _interval(group: ReferenceGroup, at: Reading, sign: int, margin_m: float) -> tuple[float, float, float]:
    """The least, estimated and greatest distance from the group to the front end at a reading (3.6.4.1)."""
    origin, accuracy_m = group.front_at, group.accuracy_m + margin_m
    distance_m = sign * (at.position_m - origin.position_m)
    doubts_m = abs(at.error_minus_m - origin.error_minus_m), abs(at.error_plus_m - origin.error_plus_m)
    over_m, under_m = doubts_m[::sign]
    return distance_m - over_m - accuracy_m, distance_m, distance_m + under_m + accuracy_m


def _reference_update(old: ReferenceGroup, new: ReferenceGroup, sign: int) -> bytes:
    """Without a linking distance, both sets of distances are the odometer's."""
    measured = _interval(old, new.front_at, sign, new.accuracy_m)
    linked = (sign * (new.chain_m - old.chain_m),) * 3 if old.chain and old.chain == new.chain else measured
    q_scale, step_m = _scale(*measured, *linked)
    fields = {"Q_SCALE": q_scale, **_named(old, "_OLD"), **_named(new, "_NEW")}
    for way, distances_m in (("LINKED", linked), ("NOT_LINKED", measured)):
        for bound, whole, distance_m in zip(("MIN", "ESTI", "MAX"), _ROUNDINGS, distances_m, strict=True):
            fields[f"CCPU_D_OLD_TO_NEW_{way}_{bound}"] = _limited(whole(round(distance_m / step_m, 3)))
    return write_packet(OUT, REFERENCE_UPDATE, fields)


def _deletion(told: TrainView, view: TrainView) -> bytes | None:
    """The track description ends where its gradients do. Where none are left, all of it has gone."""
    old, new = told.reference, view.reference
    if old is None or not told.gradients:
        return None
    if new is None or not view.gradients or told.sign != view.sign:
        group, end_m = new or old, -10.0 * _MOST
    else:
        group, end_m = new, view.gradients[-1][0]
        # A relocation moves the end too, but by no more than the doubt.
        moved_m = 0.0 if old == new else _interval(old, new.front_at, view.sign, new.accuracy_m)[2]
        if end_m + moved_m > told.gradients[-1][0] - _SAME_M:
            return None
    q_scale, step_m = _scale(end_m)
    code = _limited(floor(end_m / step_m))
    places = {f"TRACK_DESC_DELETION_LOCATION_{bound}": code for bound in ("ESTI", "MIN", "MAX")}
    return write_packet(OUT, DELETION, {"Q_SCALE": q_scale, **_named(group), **places})


def _gradients(group: ReferenceGroup, gradients: tuple[tuple[float, int | None], ...]) -> bytes:
    """Each distance counts from the one before, as in packet 21 of SUBSET-026."""
    q_scale, step_m = _scale(*(2 * start_m for start_m, _ in gradients))
    items, before = [], 0
    for start_m, per_mille in gradients:
        distance = _limited(round(start_m / step_m) - before)
        before += distance
        items.append(
            {"D_GRADIENT": distance, "G_GRADIENT": END_OF_PROFILE if per_mille is None else per_mille}
        )
    return write_packet(OUT, GRADIENTS, {"Q_SCALE": q_scale, **_named(group), "gradient": items})


def _named(group: ReferenceGroup, suffix: str = "") -> dict[str, int]:
    return {f"CCPU_NID_C{suffix}": group.nid_c, f"CCPU_NID_BG{suffix}": group.nid_bg}


def _scale(*distances_m: float) -> tuple[int, int]:
    """Q_SCALE, and its metres."""
    return (1, 1) if max(map(abs, distances_m), default=0.0) < _MOST - 1 else (2, 10)


def _limited(distance: int) -> int:
    return max(-_MOST, min(_MOST, distance))
