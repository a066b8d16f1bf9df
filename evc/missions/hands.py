"""What the driver and the trackside of a mission can do, as steps of a scenario.

Each looks at the stage first, so that no step is given that the scenario could not carry out.
"""

from collections.abc import Callable, Iterator
from random import Random

from evc.language.modes import Level, Mode
from evc.missions import packets
from evc.missions.layout import Data, Layout, Site
from evc.missions.orders import Orders
from evc.missions.setting import train_data
from evc.ports.display import Prompt
from evc.ports.driver import Action
from evc.ports.vehicle import Cab, Direction
from evc.world.stage import Stage

Steps = Iterator[Data]
Content = Callable[[Orders], list[str]]

PACKETS_A_BALISE = 2
MOST_ENTRIES = 10
SM_AUTHORISATION = 4


class Hands:
    def __init__(self, random: Random, stage: Stage, layout: Layout, version: str) -> None:
        self.random, self.stage, self._layout, self._version = random, stage, layout, version
        self._wanted: Content | None = None
        self._pace_kmh = random.choice((25, 40, 40, 70, 140))
        self._faulty = random.choice((0.0, 0.03, 0.15))

    @property
    def mode(self) -> Mode:
        return self.stage.status.mode

    @property
    def level(self) -> Level | None:
        return self.stage.status.level

    @property
    def way(self) -> int:
        """The train orientation. In SM it may be against the cab."""
        return -self._cab if self.stage.train.commands.manoeuvre_forward is False else self._cab

    @property
    def _cab(self) -> int:
        return -1 if self.stage.train.inputs.cab is Cab.B else 1

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def group(self, site: Site) -> Data:
        """The group for a site that the train is about to reach."""
        r = self.random
        orders = Orders(r, self._layout, site, self.way, 0, self._version, by_radio=False)
        wanted, self._wanted = self._wanted, None
        given = wanted(orders) if wanted else []
        if not wanted and self.level is Level.L1 and self.stage.status.eoa_m is not None and self.chance(0.4):
            given = orders.infill() if self.chance(0.3) else orders.authority()
        if self.chance(0.2 if wanted else 0.5):
            given = _once_each(given, orders.assorted())
        balises = min(5, max(r.choice((1, 2, 2, 2, 2, 3)), (len(given) + 1) // PACKETS_A_BALISE))
        group: Data = {"nid_bg": site.nid_bg, "at_m": site.at_m}
        group |= {"balises": max(balises, 2 if wanted else 1), "packets": self._directed(given, site)}
        group |= {} if site.nominal > 0 else {"orientation": "reverse"}
        group |= {} if site.linked else {"linked": False}
        if self._version >= "2" and self.chance(0.03):
            group["packets"].insert(0, "0: NID_VBCMK=1")
        if group["balises"] == 2 and not given and self.chance(0.3):
            group["header"] = {0: {"M_DUP": 1}, 1: {"M_DUP": 2}}
        if self.chance(self._faulty):
            one = r.randrange(balises)
            faults: list[Data] = [{"missing": list(range(group["balises"]))}, {"missing": [one]}]
            faults += [{"undecodable": [one]}, {"header": {one: {"M_MCOUNT": 254}}}]
            group |= r.choice([*faults, *faults, {"header": {one: {"M_VERSION": 112}}}])
        return group

    def loops(self, site: Site, group: Data) -> list[Data]:
        """The Euroloop that a group announces, if any. It lies on the far side from the start."""
        if not any(packet.startswith("134") for packet in group["packets"]):
            return []
        orders = Orders(self.random, self._layout, site, self.way, 0, self._version, by_radio=False)
        at_m = site.at_m + (16 if site.at_m > 0 else -16)
        return [{"nid_loop": site.nid_bg, "at_m": at_m, "packets": self._directed(orders.infill(), site)}]

    def by_infill_unit(self) -> Steps:
        site = self._layout.sites.get(self.stage.status.lrbg or 0)
        units = [peer.nid for peer in self.stage.trackside.connected if peer.kind == "riu"]
        if site is not None and units:
            orders = Orders(self.random, self._layout, site, self.way, 0, self._version, by_radio=False)
            if given := self._directed(orders.infill(), site):
                yield {"radio": {"message": 37, "riu": units[0], "lrbg": site.nid_bg, "packets": given}}

    def by_balise(self, content: Content) -> Steps:
        """Put this into the next group that is not yet laid, and drive over it."""
        site = self._layout.next_unlaid(self.way)
        if site is not None:
            self._wanted = content
            yield from self.run(abs(site.at_m - self.stage.train.antenna_m) + 16)

    def by_radio(
        self, message: int, content: Content | None = None, fields: Content | None = None, turn: bool = False
    ) -> Steps:
        """From one of the RBCs that are connected. Without an LRBG only what has no location is sent.

        With `turn`, it is for the direction in which the train does not face.
        """
        rbcs = [peer.nid for peer in self.stage.trackside.connected if peer.kind == "rbc"]
        site = self._layout.sites.get(self.stage.status.lrbg or 0)
        if not rbcs or (site is None and content is not None):
            return
        radio: Data = {"message": message, "rbc": self.random.choice(rbcs), "lrbg": site and site.nid_bg}
        radio |= {"lrbg": "unknown"} if site is None else {}
        site = site or self._layout.sites[1]
        train, way = self.stage.train, -self.way if turn else self.way
        ahead_m = 20 if way < 0 else 0
        if (consist := train.inputs.consist) and (message == SM_AUTHORISATION or self.mode is Mode.SM):
            ahead_m = (consist.side_a if way > 0 else consist.side_b).nominal_m
        front_m = way * (train.position_m - site.at_m) + ahead_m
        orders = Orders(self.random, self._layout, site, way, max(0, round(front_m)), self._version, True)
        if content is not None:
            given = content(orders)
            if message in (3, 24, 33) and self.chance(0.25):
                given = _once_each(given, orders.assorted())
            radio["packets"] = self._directed(given, site, way)
        if fields is not None:
            radio["fields"] = self._directed(fields(orders), site, way)[0]
        radio |= {"ack": True} if self.chance(0.2) else {}
        radio |= {"age_s": self.random.choice((1, 5))} if self.chance(0.03) else {}
        yield {"radio": radio}

    def by_either(self, content: Content, message: int = 24) -> Steps:
        """As the level would have it."""
        if self.level is Level.L2 and self.stage.status.session:
            if self.stage.status.lrbg is None:
                yield from self.by_balise(lambda _: [])
            yield from self.by_radio(message, content)
        else:
            yield from self.by_balise(content)

    def run(self, metres: float) -> Steps:
        """Backwards if negative. The driver mostly keeps to the permitted speed, but heeds no brake."""
        train, status = self.stage.train, self.stage.status
        way = self.way if metres > 0 else -self.way
        if train.velocity_mps * way < 0:
            yield {"stop": True}
        direction = Direction.FORWARD if way == self._cab else Direction.BACKWARD
        if train.inputs.direction is not direction and self.chance(0.95):
            yield {"direction": str(direction)}
        speed_kmh = self._pace_kmh
        if status.permitted_kmh is not None and self.chance(0.8):
            speed_kmh = min(speed_kmh, max(15, round(status.permitted_kmh) - 2))
        yield {"move": {"to_m": round(train.position_m + way * abs(metres), 1), "speed_kmh": speed_kmh}}

    def stop(self) -> Steps:
        if self.stage.train.velocity_mps:
            yield {"stop": True}

    def press(self, action: Action, entry: object = None) -> Steps:
        if action in self.stage.display.offered:
            yield {"driver": str(action) if entry is None else entry}

    def acknowledge(self) -> Steps:
        """All that is asked."""
        for _ in range(MOST_ENTRIES):
            if self.stage.status.ack and self.stage.display.ack is None:
                yield {"wait_s": 1.05}
            if self.stage.display.ack is None:
                return
            yield {"driver": "acknowledge"}

    def select_level(self, level: str | None = None) -> Steps:
        levels = self.stage.display.entries.levels
        chosen = [each for each in levels if each.level == level] or [self.random.choice(levels)]
        ntc = {} if chosen[0].ntc is None else {"ntc": chosen[0].ntc}
        # The step would wait for minutes for an RBC that does not answer.
        if chosen[0].level is Level.L2 and self.stage.trackside.state != "answering":
            yield {"rbc": "answering"}
        yield from self.press(Action.LEVEL, {"level": str(chosen[0].level), **ntc})

    def enter_train_data(self) -> Steps:
        changes = train_data(self.random) if self.chance(0.2) else {}
        yield from self.press(Action.TRAIN_DATA, {"train_data": changes})

    def open_desk(self) -> Steps:
        if self.stage.train.inputs.cab is Cab.CLOSED:
            yield {"cab": "B" if self.chance(0.25) else "A"}

    def prepare(self, level: str | None = None, train: bool = True) -> Steps:
        """Answer what a procedure asks (5.4), up to the choice of a mode."""
        yield from self.open_desk()
        for _ in range(MOST_ENTRIES):
            display = self.stage.display
            if display.prompt is Prompt.DRIVER_ID:
                yield from self.press(Action.DRIVER_ID, {"driver_id": "1234"})
            elif display.prompt is Prompt.WAIT:
                yield {"wait_s": 0.3}
            elif display.prompt is Prompt.RADIO_DATA:
                yield from self.press(
                    Action.RBC_DATA, {"rbc_data": {"nid_c": 1, "nid_rbc": 1, "number": "1"}}
                )
            elif display.prompt is Prompt.LEVEL or (level and level != self.level and self.mode is Mode.SB):
                yield from self.select_level(level)
                level = None
            elif train and not display.entries.train_data_valid:
                yield from self.enter_train_data()
            elif Action.SKIP_NTC_DATA in display.offered:
                yield from self.press(Action.SKIP_NTC_DATA)
            elif train and self.mode is Mode.SB and Action.START not in display.offered:
                yield from self.press(Action.TRAIN_NUMBER, {"train_number": "5678"})
            else:
                return

    def call_rbc(self) -> Steps:
        if not self.stage.status.session:
            yield from self.by_balise(lambda _: [packets.session(True, 1)])

    def _directed(self, given: list[str], site: Site, way: int = 0) -> list[str]:
        nominal = site.nominal == (way or self.way)
        return given if nominal else [each.replace("Q_DIR=1", "Q_DIR=0") for each in given]


def _once_each(given: list[str], more: list[str]) -> list[str]:
    """8.4.1.4: a message has one packet of a kind for a direction. Infill stays at the end."""
    numbers = {each.partition(":")[0] for each in given}
    return [each for each in more if each.partition(":")[0] not in numbers] + given
