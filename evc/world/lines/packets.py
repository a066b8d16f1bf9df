"""The packets of a line, in the notation of scenario files. All that depends on the system version is here.

Locations are whole metres on the line's axis. The limits are those of SUBSET-040 4.3.2.1 and of a telegram.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import floor
from typing import get_args

from evc.language.layouts import version1
from evc.language.modes import Level
from evc.language.packets import CANT_DEFICIENCIES_MM, TRAIN_CATEGORIES
from evc.language.version import V1_1, V2_2, Version
from evc.world.lines.plan import Condition, ConditionKind, Crossing, ModeArea, NationalValues, Text
from evc.world.lines.profiles import Speeds
from evc.world.lines.route import Area, Stretch
from evc.world.signalling import Site

TELEGRAM_ROOM_BITS = 772
"""Of a long telegram, less its header and packet 255."""
INFILL_ROOM_BITS = TELEGRAM_ROOM_BITS - 38
"""Each telegram with infill starts with packet 136."""
RADIO_ROOM_BITS = 500 * 8 - 75
"""SUBSET-040 4.2.2.1, less the header."""
MAX_GROUP_M = 35
MAX_PROFILE_STEPS = 31
"""With the element that ends the profile, N_ITER is then 31."""
MAX_RESTRICTIONS = 10
MAX_CROSSINGS = 8
"""Those that fit into one telegram."""
MAX_MODE_AREAS = 3
MAX_CONDITIONS = 20
MAX_LINKS = 14
"""Those that fit into one telegram with infill, even if each is of another country."""
RBC_IDENTITIES = 127
"""The first NID_TSR and NID_LX of an RBC (7.5.1.99, 7.5.1.90.2)."""
MODE_ACK_M = 300
CROSSING_STOP_M = 50
NOW = 32767

_NOMINAL = "Q_DIR=1"
_HEAD = f"{_NOMINAL} Q_SCALE=1"
_ANY_NUMBER = "NID_RADIO=0xFFFFFFFFFFFFFFFF"
_LEVELS = (Level.L0, Level.NTC, Level.L1, Level.L2)
_MODES = ("OS", "SH", "LS")
_CALCULATED_ON_BOARD, _NATIONAL_VALUE = 126, 127
_SERVICE_BRAKE, _NO_REACTION = 1, 2

STOP_IF_IN_SR = f"137: {_NOMINAL} Q_SRSTOP=0"
STOP_IF_IN_SH = f"132: {_NOMINAL} Q_ASPECT=0"


def max_speed_steps(categories: int, room_bits: int) -> int:
    return min(MAX_PROFILE_STEPS, (room_bits - 30 - 28) // (28 + 13 * categories))


def max_gradient_steps(room_bits: int) -> int:
    return min(MAX_PROFILE_STEPS, (room_bits - 30 - 24) // 24)


class Packets:
    """For a train that runs in the nominal direction of the group at `origin_m`."""

    def __init__(self, origin_m: int, version: Version, nid_c: int) -> None:
        self.origin_m = origin_m
        self._version, self._nid_c = version, nid_c

    def authority(
        self, eoa_m: int, danger_point_m: int, release_kmh: float | None, main_kmh: int | None
    ) -> str:
        """Of level 2 where there is no signalling related speed; one of 0 is a trip order (3.11.6.4)."""
        start = f"15: {_HEAD}" if main_kmh is None else f"12: {_HEAD} V_MAIN={_v(main_kmh)}"
        release = _CALCULATED_ON_BOARD if release_kmh is None else _v(release_kmh)
        return (
            f"{start} V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION={self._d(eoa_m)} Q_SECTIONTIMER=0 "
            f"Q_ENDTIMER=0 Q_DANGERPOINT=1 D_DP={self._d(danger_point_m) - self._d(eoa_m)} "
            f"V_RELEASEDP={release} Q_OVERLAP=0"
        )

    def gradients(self, steps: Sequence[tuple[float, int]], end_m: int) -> str:
        items = [(at_m, f"Q_GDIR={int(slope >= 0)} G_A={abs(slope)}") for at_m, slope in steps]
        return f"21: {_HEAD} {self._chain('D_GRADIENT', [*items, (end_m, 'Q_GDIR=1 G_A=255')])}"

    def default_gradient(self, slope: int) -> str:
        return f"141: {_NOMINAL} Q_GDIR={int(slope >= 0)} G_TSR={abs(slope)}"

    def speeds(self, steps: Sequence[tuple[float, Speeds]], end_m: int) -> str:
        """Each rise waits for the train's rear."""
        items = [
            (
                at_m,
                f"V_STATIC={_v(speeds.basic)} Q_FRONT=0 N_ITER={len(speeds.categories)} "
                + " ".join(f"{self._category(name)} V_DIFF={_v(kmh)}" for name, kmh in speeds.categories),
            )
            for at_m, speeds in steps
        ]
        return f"27: {_HEAD} {self._chain('D_STATIC', [*items, (end_m, 'V_STATIC=127 Q_FRONT=0 N_ITER=0')])}"

    def _category(self, name: str) -> str:
        if self._version.x == 1:
            return f"NC_DIFF={version1.CATEGORIES.index(int(name) if name.isdigit() else name)}"
        if name.isdigit():
            return f"Q_DIFF=0 NC_CDDIFF={CANT_DEFICIENCIES_MM.index(int(name))}"
        return f"Q_DIFF=1 NC_DIFF={TRAIN_CATEGORIES.index(name)}"

    def linking(self, groups: Sequence[tuple[Site, bool]]) -> str:
        """Each group comes with whether the train must be braked if it misses it."""
        items = []
        for site, vital in groups:
            foreign = site.nid_c != self._nid_c or any(other.nid_c != self._nid_c for other, _ in groups)
            country = f"Q_NEWCOUNTRY=1 NID_C={site.nid_c}" if foreign else "Q_NEWCOUNTRY=0"
            reaction, accuracy_m = _SERVICE_BRAKE if vital else _NO_REACTION, 2 if site.at_m % 1 else 1
            fields = f"Q_LINKORIENTATION={int(site.nominal)} Q_LINKREACTION={reaction} Q_LOCACC={accuracy_m}"
            items.append((site.at_m, f"{country} NID_BG={site.nid_bg} {fields}"))
        return f"5: {_HEAD} {self._chain('D_LINK', items)}"

    def restriction(self, identity: int, from_m: float, to_m: float, kmh: float) -> str:
        span = f"D_TSR={self._d(from_m)} L_TSR={self._d(to_m) - self._d(from_m)}"
        return f"65: {_HEAD} NID_TSR={identity} {span} Q_FRONT=0 V_TSR={_v(kmh)}"

    def crossing(self, identity: int, stretch: Stretch[Crossing]) -> str:
        crossing = stretch.entry
        status = "Q_LXSTATUS=0"
        if not crossing.protected:
            stop = f"Q_STOPLX=1 L_STOPLX={CROSSING_STOP_M}" if crossing.stop else "Q_STOPLX=0"
            status = f"Q_LXSTATUS=1 V_LX={_v(crossing.kmh)} {stop}"
        span = f"D_LX={self._d(stretch.from_m)} L_LX={self._length(stretch.from_m, stretch.to_m)}"
        return f"88: {_HEAD} NID_LX={identity} {span} {status}"

    def conditions(self, stretches: Iterable[Stretch[Condition]]) -> str:
        items = []
        for each in stretches:
            code = get_args(ConditionKind).index(each.entry.kind)
            if self._version.x == 1 and each.entry.kind == "non_stopping":
                code = 2  # 6.5.1.5: 0 and 1 are those in a tunnel and on a bridge
            items.append(
                (each.from_m, f"L_TRACKCOND={self._length(each.from_m, each.to_m)} M_TRACKCOND={code}")
            )
        return f"68: {_HEAD} Q_TRACKINIT=0 {self._chain('D_TRACKCOND', items)}"

    def modes(self, stretches: Iterable[Stretch[ModeArea]]) -> str:
        items = []
        for each in stretches:
            speed = _NATIONAL_VALUE if each.entry.kmh is None else _v(each.entry.kmh)
            fields = f"M_MAMODE={_MODES.index(each.entry.mode)} V_MAMODE={speed}"
            fields += f" L_MAMODE={self._length(each.from_m, each.to_m)} L_ACKMAMODE={MODE_ACK_M}"
            items.append((each.from_m, fields if self._version.x == 1 else f"{fields} Q_MAMODE=0"))
        return f"80: {_HEAD} {self._chain('D_MAMODE', items)}"

    def text(self, text: Text) -> str:
        number, more = 73 if self._version >= V2_2 else 72, ""
        if text.acknowledge and self._version.x > 1:
            more = "Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=0"
        anywhere = f"M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY={5 if self._version.x < 3 else 4}"
        characters = " ".join(f"X_TEXT={byte}" for byte in text.text.encode("latin-1"))
        return (
            f"{number}: {_HEAD} Q_TEXTCLASS={int(text.acknowledge)} Q_TEXTDISPLAY=0 "
            f"D_TEXTDISPLAY={self._d(text.at_m)} {anywhere} L_TEXTDISPLAY={floor(text.length_m)} "
            f"T_TEXTDISPLAY=1023 {anywhere} Q_TEXTCONFIRM={int(text.acknowledge)} {more} "
            f"L_TEXT={len(text.text)} {characters}"
        )

    def level(self, area: Area, at_m: float | None = None, acknowledge_m: float = 0) -> str:
        """Without a location it is for now, which version 1 says as a distance of 0."""
        now = 0 if self._version.x == 1 else NOW
        level = f"M_LEVELTR={_LEVELS.index(area.level)}" + (
            "" if area.ntc is None else f" NID_NTC={area.ntc}"
        )
        distance = now if at_m is None else self._d(at_m)
        return f"41: {_HEAD} D_LEVELTR={distance} {level} L_ACKLEVELTR={floor(acknowledge_m)} N_ITER=0"

    def call(self, rbc: int) -> str:
        return f"42: {_NOMINAL} Q_RBC=1 NID_C={self._nid_c} NID_RBC={rbc} {_ANY_NUMBER} Q_SLEEPSESSION=0"

    def handover(self, rbc: int, at_m: float) -> str:
        accepting = f"NID_C={self._nid_c} NID_RBC={rbc} {_ANY_NUMBER}"
        return f"131: {_HEAD} D_RBCTR={self._d(at_m)} {accepting} Q_SLEEPSESSION=0"

    def version_order(self) -> list[str]:
        """An on-board goes down to a lower X only when told to (3.17.2.5.1), which 1.0 has no packet for."""
        return [f"2: {_NOMINAL} M_VERSION={self._version.code}"] if self._version == V1_1 else []

    def national_values(self, values: NationalValues) -> str:
        old = self._version.x == 1

        def speeds(*names: str) -> str:
            return " ".join(f"{name}={_v(getattr(values, f'{name.lower()}_kmh'))}" for name in names)

        def flags(*names: str) -> str:
            return " ".join(f"{name}={int(getattr(values, name.lower()))}" for name in names)

        def distance(metres: float | None) -> int:
            return 32767 if metres is None else floor(metres)

        contact_s = 255 if values.t_nvcontact_s is None else values.t_nvcontact_s
        parts = [
            f"D_VALIDNV=0 N_ITER=1 NID_C={self._nid_c}"
            if old
            else f"D_VALIDNV={NOW} NID_C={self._nid_c} N_ITER=0",
            speeds("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT"),
            "" if old else speeds("V_NVLIMSUPERV"),
            speeds("V_NVUNFIT", "V_NVREL"),
            f"D_NVROLL={distance(values.d_nvroll_m)}",
            flags("Q_NVSBTSMPERM", "Q_NVEMRRLS"),
            "" if old else flags("Q_NVGUIPERM", "Q_NVSBFBPERM", "Q_NVINHSMICPERM"),
            speeds("V_NVALLOWOVTRP", "V_NVSUPOVTRP"),
            f"D_NVOVTRP={distance(values.d_nvovtrp_m)} T_NVOVTRP={values.t_nvovtrp_s}",
            f"D_NVPOTRP={distance(values.d_nvpotrp_m)}",
            f"M_NVCONTACT={('trip', 'service_brake', 'none').index(values.m_nvcontact)}",
            f"T_NVCONTACT={contact_s}",
            flags("M_NVDERUN"),
            f"D_NVSTFF={distance(values.d_nvstff_m)}",
            flags("Q_NVDRIVER_ADHES"),
        ]
        if not old:
            parts.append("A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14")
            parts.append(
                f"Q_NVLOCACC={values.q_nvlocacc_m} M_NVAVADH=0 M_NVEBCL={values.m_nvebcl} Q_NVKINT=0"
            )
        return f"3: {_HEAD} {' '.join(parts)}"

    def _d(self, at_m: float) -> int:
        return max(0, floor(at_m) - self.origin_m)

    def _length(self, from_m: float, to_m: float) -> int:
        """What goes on for longer than can be said is told again before the train gets that far."""
        return min(self._d(to_m) - self._d(from_m), NOW - 1)

    def _chain(self, distance: str, items: Sequence[tuple[float, str]]) -> str:
        """A first element and its iterations, each at its distance from the one before."""
        steps = pairwise([0, *(self._d(at_m) for at_m, _ in items)])
        texts = [f"{distance}={to - at} {rest}" for (at, to), (_, rest) in zip(steps, items, strict=True)]
        return f"{texts[0]} N_ITER={len(texts) - 1} {' '.join(texts[1:])}"


def infill_reference(nid_bg: int) -> str:
    return f"136: {_NOMINAL} Q_NEWCOUNTRY=0 NID_BG={nid_bg}"


def _v(kmh: float) -> int:
    return int(kmh // 5)
