"""Random, legal packets for a train at a given place."""

from collections.abc import Callable, Sequence
from random import Random

from evc.language.packets import UNKNOWN_NID_BG
from evc.missions import packets as p
from evc.missions.layout import Layout, Site

PROFILE_END_M = 6000
_NATIONAL_CHOICES = {
    "V_NVSHUNT": (4, 8),
    "V_NVSTFF": (4, 12),
    "V_NVONSIGHT": (3, 10),
    "V_NVLIMSUPERV": (8, 24),
    "V_NVUNFIT": (8, 32),
    "V_NVREL": (0, 3),
    "D_NVROLL": (0, 10, p.INFINITE),
    "Q_NVSBTSMPERM": (0,),
    "Q_NVEMRRLS": (1,),
    "Q_NVGUIPERM": (1,),
    "Q_NVSBFBPERM": (1,),
    "Q_NVINHSMICPERM": (1,),
    "V_NVALLOWOVTRP": (8, 16),
    "V_NVSUPOVTRP": (3, 10),
    "D_NVOVTRP": (20, 80),
    "T_NVOVTRP": (5, 20),
    "D_NVPOTRP": (0, 15),
    "M_NVCONTACT": (0, 1, 1),
    "T_NVCONTACT": (3, 8, 20),
    "M_NVDERUN": (0,),
    "D_NVSTFF": (60, 300),
    "Q_NVDRIVER_ADHES": (1,),
    "A_NVMAXREDADH1": (6, 61, 62, 63),
    "A_NVMAXREDADH2": (6, 61, 62, 63),
    "Q_NVLOCACC": (0, 3, 30, 63),
    "M_NVEBCL": (0, 5),
}


class Orders:
    """Distances count from `site`, along `way`; the train's front is `front_m` beyond it."""

    def __init__(
        self, random: Random, layout: Layout, site: Site, way: int, front_m: int, version: str, by_radio: bool
    ) -> None:
        self._random, self._layout, self._site, self._way = random, layout, site, way
        self._front_m, self._version, self.by_radio = front_m, version, by_radio
        self._old = version < "2"

    def ahead(self, most_m: int = 200) -> int:
        """Mostly close, so that things meet."""
        return self._front_m + round(most_m * self._random.random() ** 2)

    def authority(
        self, mode: str | None = None, length_m: int | None = None, bare: bool = False
    ) -> list[str]:
        """With `mode`, it has an area of that mode. Unless `bare`, the profiles come along."""
        r = self._random
        end_m = self._front_m + (length_m or r.choice((80, 200, 400, 900, 2500)) + r.randrange(50))
        first_m = r.randint(1, end_m - 1) if r.random() < 0.3 else 0
        sections = [f"L_SECTION={first_m} {self._section_timer(first_m)}"] if first_m else []
        last_m = end_m - first_m
        target = f"V_EMA={r.choice((4, 12))} T_EMA={r.choice((8, 1023))}"
        ending = (
            self._section_timer(last_m),
            self._maybe(
                "Q_ENDTIMER", 0.15, f"T_ENDTIMER={r.choice((3, 20))} D_ENDTIMERSTARTLOC={last_m // 2}"
            ),
            self._maybe("Q_DANGERPOINT", 0.4, f"D_DP={r.randrange(80)} V_RELEASEDP={self._release()}"),
            self._maybe(
                "Q_OVERLAP",
                0.25,
                f"D_STARTOL={last_m // 2} T_OL={r.choice((4, 30, 1023))} D_OL={r.randrange(80, 250)} "
                f"V_RELEASEOL={self._release()}",
            ),
        )
        signal_kmh = None if self.by_radio else r.choice((40, 80, 160, 160))
        target = target if r.random() < 0.15 else "V_EMA=0 T_EMA=1023"
        given = [p.authority(last_m, signal_kmh, target, sections, " ".join(ending))]
        if mode is not None:
            given += self._mode_profile(mode)
        if not bare:
            given += self.gradients() + self.speeds() + (self.linking() if r.random() < 0.4 else [])
        return given

    def trip_order(self) -> list[str]:
        return [p.authority(0, 0)]

    def gradients(self) -> list[str]:
        steps = [(start_m, self._random.choice((0, 0, 4, -4, 20, -20))) for start_m in self._starts()]
        return [p.gradients(steps, self._front_m + PROFILE_END_M)]

    def speeds(self) -> list[str]:
        steps = [(start_m, self._random.choice((30, 50, 80, 120, 200))) for start_m in self._starts()]
        return [p.speeds(steps, self._front_m + PROFILE_END_M, self._bit())]

    def linking(self) -> list[str]:
        r = self._random
        sites = self._layout.beyond(self._site, self._way, r.randint(1, 6))
        distances_m = p.increments([abs(site.at_m - self._site.at_m) for site in sites])
        accuracy_m, reaction = r.choice((1, 3, 5, 12)), r.randrange(3)
        way = self._way if r.random() < 0.97 else -self._way  # As after a wrongly set route.
        links = [
            f"D_LINK={distance_m + r.choice((0, 0, 0, 1, -1))} Q_NEWCOUNTRY=0 NID_BG={site.nid_bg} "
            f"Q_LINKORIENTATION={int(site.nominal == way)} Q_LINKREACTION={reaction} Q_LOCACC={accuracy_m}"
            for site, distance_m in zip(sites, distances_m, strict=True)
        ]
        if links and r.random() < 0.08:  # 3.4.4.2.2: the last group is one of several that reposition.
            links[-1] = links[-1].replace(f"NID_BG={sites[-1].nid_bg} ", f"NID_BG={UNKNOWN_NID_BG} ")
        return [p.located(5, p.some(links))] if links and self._site.linked else []

    def national(self) -> list[str]:
        r = self._random
        codes = {name: r.choice(codes) for name, codes in _NATIONAL_CHOICES.items() if r.random() < 0.4}
        start_m = p.NOW if r.random() < 0.7 else self.ahead()
        return [p.national([1] if r.random() < 0.9 else [2], start_m, self._old, **codes)]

    def border(self, level: str | None = None, distance_m: int | None = None) -> list[str]:
        r = self._random
        levels = [level] if level else r.sample(list(p.LEVEL_CODES), r.randint(1, 3))
        if distance_m is None:
            distance_m = p.NOW if r.random() < 0.4 else self.ahead()
        return [p.level_order(levels, distance_m, r.choice((0, 30, 200)))]

    def reversing(self) -> list[str]:
        distance_m = self._random.choice((5, 320, p.INFINITE))
        return [
            p.located(138, "D_STARTREVERSE=0 L_REVERSEAREA=" + str(self._front_m + 300)),
            p.located(139, f"D_REVERSE={distance_m} V_REVERSE={self._random.choice((2, 6))}"),
        ]

    def assorted(self) -> list[str]:
        """Several orders for one message, each kind at most once."""
        r = self._random
        kinds: list[Callable[[], list[str]]] = [self.national, self.national, self.border, self.linking]
        kinds += [self.speeds, self.gradients, self.reversing, self._tsr, self._tsr, self._handover]
        kinds += [self._session, self._conditions, self._text, self._adhesion, self._revocation]
        kinds += [] if self._old else [self._crossing, self._axle_load, self._braking_distance]
        kinds += [] if self._old else [self._suitability, self._vehicle_order]
        kinds += (
            [self._radio_order] * 3 if self.by_radio else [self._balise_order] * 3 + [self.infill_device] * 2
        )
        return [each for kind in dict.fromkeys(r.choices(kinds, k=r.randint(1, 3))) for each in kind()]

    def _mode_profile(self, mode: str) -> list[str]:
        r = self._random
        start_m, length_m = r.choice((0, self.ahead(120))), self._front_m + r.choice((30, 100, 400))
        modes = [name for name in p.MODE_CODES if name != "LS" or not self._old]
        areas = [(start_m, mode if mode in modes else "OS")]
        if mode != "SH" and r.random() < 0.3:
            areas.append((length_m + r.choice((0, 10, 60)), r.choice(modes)))
        items = [
            f"D_MAMODE={distance_m} M_MAMODE={p.MODE_CODES[name]} V_MAMODE={r.choice((4, 8, 127))} "
            f"L_MAMODE={length_m} L_ACKMAMODE={r.choice((0, 40, 200))}"
            + ("" if self._old else f" Q_MAMODE={self._bit()}")
            for distance_m, name in areas
        ]
        listed = mode == "SH" and not self._old and r.random() < 0.3
        return [p.located(80, p.some(items)), *([p.plain(49, self.next_groups())] if listed else [])]

    def next_groups(self) -> str:
        sites = self._layout.beyond(self._site, self._way, self._random.randrange(4))
        return p.groups([site.nid_bg for site in sites])

    def _tsr(self) -> list[str]:
        r = self._random
        return [
            p.tsr(
                r.choice((1, 2, 130, 255)),
                self.ahead(),
                r.randint(1, 300),
                r.choice((10, 30, 60)),
                self._bit(),
            )
        ]

    def _revocation(self) -> list[str]:
        return [p.plain(66, f"NID_TSR={self._random.choice((1, 2, 130))}")]

    def _handover(self) -> list[str]:
        return [p.handover(self.ahead(), self._random.randint(1, 3), self._bit())]

    def _session(self) -> list[str]:
        return [p.session(self._random.random() < 0.7, self._random.choice((1, 1, 2)), self._bit())]

    def _conditions(self) -> list[str]:
        kind = self._random.choice((4, 4, 4, 0, 3, 5, 6, 9))
        area = f"D_TRACKCOND={self.ahead()} L_TRACKCOND={self._random.randint(1, 200)} M_TRACKCOND={kind}"
        return [self._profile(68, area)]

    def _text(self) -> list[str]:
        r = self._random
        confirm = r.randrange(3 if self._old else 4)
        state = "M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5"
        end = r.choice((state, state, "M_MODETEXTDISPLAY=0 M_LEVELTEXTDISPLAY=2"))
        fields = (
            f"Q_TEXTCLASS={self._bit()} Q_TEXTDISPLAY={self._bit()} D_TEXTDISPLAY={self.ahead(80)} {state} "
            f"L_TEXTDISPLAY={r.choice((20, 100))} T_TEXTDISPLAY={r.choice((3, 1023))} {end} "
            f"Q_TEXTCONFIRM={confirm}"
        )
        if confirm and not self._old:
            report = self._maybe("Q_TEXTREPORT", 0.3, f"NID_TEXTMESSAGE={r.randrange(3)} NID_C=1 NID_RBC=1")
            fields += f" Q_CONFTEXTDISPLAY={self._bit()} {report}"
        return [p.located(73 if self._version >= "2.2" else 72, f"{fields} L_TEXT=4 X_TEXT='Look'")]

    def _adhesion(self) -> list[str]:
        return [p.located(71, f"D_ADHESION={self.ahead()} L_ADHESION=300 M_ADHESION={self._bit()}")]

    def _crossing(self) -> list[str]:
        stop = self._maybe("Q_STOPLX", 0.5, "L_STOPLX=60")
        state = self._maybe("Q_LXSTATUS", 0.8, f"V_LX={self._random.choice((2, 8))} {stop}")
        return [p.located(88, f"NID_LX={self._bit()} D_LX={self.ahead(400)} L_LX=20 {state}")]

    def _axle_load(self) -> list[str]:
        speed = f"N_ITER=1 M_AXLELOADCAT={self._random.choice((0, 5))} V_AXLELOAD=5"
        return [self._profile(51, f"D_AXLELOAD={self.ahead()} L_AXLELOAD=90 Q_FRONT={self._bit()} {speed}")]

    def _braking_distance(self) -> list[str]:
        area = f"D_PBD={self._random.choice((30, 300))} Q_GDIR={self._bit()} G_PBDSR=10 Q_PBDSR={self._bit()}"
        return [self._profile(52, f"{area} D_PBDSR={self.ahead()} L_PBDSR=100")]

    def _suitability(self) -> list[str]:
        axle_load = "M_LINEAXLELOADCAT=1" if self._version >= "3" else "M_AXLELOADCAT=0"
        kind = self._random.choice(("0 M_LINEGAUGE=2", f"1 {axle_load}", "2 M_VOLTAGE=0"))
        return [self._profile(70, f"D_SUITABILITY={self.ahead(500)} Q_SUITABILITY={kind}")]

    def _vehicle_order(self) -> list[str]:
        return self._one_of(
            p.located(39, f"D_TRACTION={self.ahead()} M_VOLTAGE=1 NID_CTRACTION=1"),
            p.located(40, f"D_CURRENT={self.ahead()} M_CURRENT=50"),
            self._profile(69, f"D_TRACKCOND={self.ahead()} L_TRACKCOND=80 M_PLATFORM=4 Q_PLATFORM=1"),
            p.plain(180, self._maybe("Q_LSSMA", 0.7, "T_LSSMA=2")),
        )

    def _radio_order(self) -> list[str]:
        place = f"D_LOC={self.ahead()} Q_LGTLOC={self._bit()}"
        network_type = "Q_NETWORKTYPE=2 " if self._version >= "3" else ""
        return self._one_of(
            p.plain(57, "T_MAR=20 T_TIMEOUTRQST=10 T_CYCRQST=6"),
            p.located(58, f"T_CYCLOC=9 D_CYCLOC=100 M_LOC={self._random.randrange(3)} N_ITER=1 {place}"),
            p.plain(45, f"{network_type}NID_MN={self._random.choice(('0x204FFF', '0x205FFF'))}"),
            *([] if self._old else [p.plain(64), p.plain(64), p.plain(140, "NID_OPERATIONAL=0x77FFFFFF")]),
        )

    def _balise_order(self) -> list[str]:
        r = self._random
        following = self._layout.beyond(self._site, self._way, 1) or [self._site]
        group = f"Q_NEWCOUNTRY=0 NID_BG={following[0].nid_bg}"
        later = [
            p.plain(135),
            p.plain(145),
            p.plain(6, "Q_VBCO=1 NID_VBCMK=1 NID_C=1 T_VBC=1"),
            p.plain(2, f"M_VERSION={r.choice((16, 32))}"),
        ]
        return self._one_of(
            p.plain(46, p.some([p.level(name) for name in r.sample(list(p.LEVEL_CODES), 2)])),
            p.located(67, f"D_TRACKCOND={self.ahead()} L_TRACKCOND=50 N_ITER=0"),
            p.located(
                79,
                f"Q_NEWCOUNTRY=0 NID_BG={self._site.nid_bg} D_POSOFF=9 Q_MPOSITION=1 M_POSITION=50 N_ITER=0",
            ),
            p.plain(90, group),
            p.plain(132, f"Q_ASPECT={self._bit()}"),
            p.plain(137, f"Q_SRSTOP={self._bit()}"),
            p.plain(141, "Q_GDIR=0 G_TSR=8"),
            p.plain(254),
            p.located(16, f"L_SECTION={self.ahead(600)}"),
            *([] if self._version == "1.0" else later),
        )

    def infill_device(self) -> list[str]:
        """It announces a Euroloop or a radio infill unit."""
        signal = (self._layout.beyond(self._site, self._way, 2) or [self._site])[-1].nid_bg
        unit = f"NID_C=1 NID_RIU=9 {p.RADIO} D_INFILL={self.ahead()} NID_C=1 NID_BG={signal}"
        return self._one_of(
            p.located(133, f"Q_RIU={int(self._random.random() < 0.8)} {unit}"),
            p.located(134, f"NID_LOOP={self._site.nid_bg} D_LOOP=0 L_LOOP=100 Q_LOOPDIR=1 Q_SSCODE=1"),
        )

    def infill(self) -> list[str]:
        """The authority of a signal further on. It must come last in its group."""
        signals = self._layout.beyond(self._site, self._way, 2)
        if not signals:
            return []
        there = Orders(self._random, self._layout, signals[-1], self._way, 0, self._version, False)
        given = there.authority(self._random.choice((None, None, "OS", "SH")), bare=True)
        reference = p.plain(136, f"Q_NEWCOUNTRY=0 NID_BG={signals[-1].nid_bg}")
        return [reference, *(each for each in given if not each.startswith("49"))]

    def _profile(self, number: int, element: str) -> str:
        if self._random.random() < 0.15:
            return p.located(number, f"Q_TRACKINIT=1 D_TRACKINIT={self.ahead()}")
        return p.located(number, f"Q_TRACKINIT=0 {element} N_ITER=0")

    def _starts(self) -> Sequence[int]:
        return sorted({0, *(self.ahead(600) for _ in range(self._random.randrange(4)))})

    def _section_timer(self, length_m: int) -> str:
        timer = f"T_SECTIONTIMER={self._random.choice((4, 25))} D_SECTIONTIMERSTOPLOC={length_m // 2}"
        return self._maybe("Q_SECTIONTIMER", 0.15, timer)

    def _release(self) -> int:
        return self._random.choice((0, 4, 8, 126, 126, 127))

    def _maybe(self, qualifier: str, chance: float, fields: str) -> str:
        return f"{qualifier}=1 {fields}" if self._random.random() < chance else f"{qualifier}=0"

    def _one_of(self, *choices: str) -> list[str]:
        return [self._random.choice(choices)]

    def _bit(self) -> int:
        return self._random.getrandbits(1)
