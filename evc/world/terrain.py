"""The slope under a train that is driven by the lever."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, pairwise
from math import inf

from evc.language import notation
from evc.language.decoding import decode_rbc_message, decode_telegram
from evc.language.errors import CodecError
from evc.language.packets import GroupId, Packet
from evc.language.packets.base import Validity
from evc.language.packets.profiles import GradientProfile
from evc.language.version import Version
from evc.world.scenario import Scenario
from evc.world.steps import Drive, Move, SendRadio

Slopes = Sequence[tuple[float, float]]
"""(location, per mille uphill towards rising locations, from there on), in order."""
_Stretch = tuple[float, float, float]
"""From, to, and per mille."""
_Origin = tuple[float, int]
"""The location of a balise group, and 1 if its nominal direction is that of rising locations, or else -1."""


_ENDLESS_M = 1e7


class Terrain:
    """Level before the first slope."""

    def __init__(self, slopes: Slopes) -> None:
        self._slopes = slopes
        rises = (slope * (end_m - start_m) for (start_m, slope), (end_m, _) in pairwise(slopes))
        self._heights_mm = list(accumulate(rises, initial=0.0))

    def permille(self, low_m: float, high_m: float) -> float:
        """The mean between two locations."""
        return (self._height_mm(high_m) - self._height_mm(low_m)) / (high_m - low_m)

    def _height_mm(self, at_m: float) -> float:
        index = bisect_right(self._slopes, (at_m, inf)) - 1
        if index < 0:
            return 0.0
        start_m, slope = self._slopes[index]
        return self._heights_mm[index] + slope * (at_m - start_m)


def survey(scenario: Scenario) -> Terrain:
    """A line that does not give its gradients has those that its routes and its packets 21 tell of."""
    if scenario.line.gradients:
        return Terrain(scenario.line.gradients)
    slopes: Slopes = []
    for start_m, end_m, slope in _stretches(scenario):
        first, last = (bisect_right(slopes, (at_m, inf)) for at_m in (start_m, end_m))
        beyond = [(end_m, slopes[last - 1][1] if last else 0.0)]
        slopes = [
            *(each for each in slopes[:first] if each[0] < start_m),
            (start_m, slope),
            *beyond,
            *slopes[last:],
        ]
    return Terrain(slopes)


def _stretches(scenario: Scenario) -> Iterator[_Stretch]:
    """A later one replaces what it overlaps."""
    line, envelope = scenario.line, Version.parse(scenario.onboard.envelope)
    origins: dict[GroupId, _Origin] = {}
    told: list[tuple[GroupId, Sequence[Packet]]] = []
    for balise in sorted(line.transmitters, key=lambda each: each.at_m):
        with suppress(CodecError):
            if balise.hex is not None and not balise.loop:
                telegram = decode_telegram(bytes.fromhex(balise.hex), envelope)
                if telegram.n_pig == 0:
                    origins[telegram.group] = (
                        balise.at_m,
                        -1 if told and told[-1][0] == telegram.group else 1,
                    )
                told.append((telegram.group, telegram.packets))
    for data in (*(message.data for message in line.recording or ()), *_radio_steps(scenario)):
        with suppress(CodecError):
            message = decode_rbc_message(data, line.version, envelope)
            if message.lrbg is not None:
                told.append((message.lrbg, message.packets))
    for group, packets in told:
        if group in origins:
            yield from _laid_out(packets, origins[group])
    for block in line.signalling.blocks() if line.signalling else ():
        yield block.start_m, block.end.at_m, block.route.gradient


def _radio_steps(scenario: Scenario) -> Iterator[bytes]:
    """One that names no LRBG refers to the last linked group before the place that the steps have reached."""
    line, reached_m = scenario.line, 0.0
    for effect in (step.effect for step in scenario.steps):
        if isinstance(effect, Move | Drive):
            reached_m = effect.to_m
        elif isinstance(effect, SendRadio) and effect.packets:
            passed = [
                (site.at_m, site.nid_c << 14 | site.nid_bg) for site in line.sites if site.at_m <= reached_m
            ]
            last = max(passed)[1] if passed else notation.UNKNOWN_LRBG
            yield notation.rbc_message(
                effect.message,
                version=line.version,
                t_train=0,
                nid_lrbg=last if effect.nid_lrbg is None else effect.nid_lrbg,
                fields=effect.fields,
                packets=effect.packets,
                envelope=Version.parse(scenario.onboard.envelope),
            )


def _laid_out(packets: Iterable[Packet], origin: _Origin) -> Iterator[_Stretch]:
    origin_m, nominal = origin
    for packet in packets:
        if isinstance(packet, GradientProfile):
            way = -nominal if packet.direction is Validity.REVERSE else nominal
            ends_m = (*(step.start_m for step in packet.steps[1:]), packet.end_m or _ENDLESS_M)
            for step, end_m in zip(packet.steps, ends_m, strict=False):
                low_m, high_m = sorted((origin_m + way * step.start_m, origin_m + way * end_m))
                if low_m < high_m:
                    yield low_m, high_m, way * step.per_mille
