"""Turns each cycle into its juridical records (3.20.1.2, SUBSET-027 4.1.1.1, 4.3.1.1)."""

from collections.abc import Callable, Iterable, Sequence
from math import inf

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.juridical import display as shown
from evc.kernel.juridical import train, vehicle
from evc.kernel.juridical.driver import action_events
from evc.kernel.juridical.events import Event
from evc.kernel.position.position import Position
from evc.kernel.radio.transmitter import Traffic
from evc.kernel.supervision.vehicle_model import with_vehicle_model
from evc.kernel.tables import functions
from evc.language.modes import Level, Mode
from evc.language.version import Version
from evc.ports.balise import Balise, BtmAlarm, BtmEvent
from evc.ports.causes import cause_note
from evc.ports.cycle import Inputs
from evc.ports.diagnostics import Diagnostic
from evc.ports.display import Display, Speeds
from evc.ports.driver import Action, EnterTrainData
from evc.ports.health import Health, LinkState
from evc.ports.juridical import PROPRIETARY, Header, Record, Whereabouts, note
from evc.ports.radio import Peer
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.train import TrainData
from evc.ports.vehicle import VehicleCommands, VehicleInputs

GENERAL_PERIOD_S = 5.0
UNKNOWN_COUNTRY, UNKNOWN_GROUP = 1023, 16383
_LINKS = ("vehicle", "btm", "dmi", "jru", "rtm")
_RADIO_MESSAGES = {("riu", True): 5, ("riu", False): 8, ("rbc", False): 9, ("rbc", True): 10}
"""By the kind of peer and whether it is outgoing: SUBSET-027 4.2.4.5, 4.2.4.8, 4.2.4.9, 4.2.4.10."""


@saving.part(
    "juridical",
    saves="_causes _effects _operating _general_due_s _health _vehicle _commands _brake_reasons _conditions "
    "_display _monitoring _symbols _train _reported",
)
class Juridical:
    """What came in bears the mode, level and version that it met; what followed bears the new ones."""

    def __init__(
        self,
        settings: OnboardSettings,
        position: Position,
        lambda_times: Callable[[TrainData], train.LambdaTimes | None],
    ) -> None:
        self._settings = settings
        self._position = position
        self._lambda_times = lambda_times
        self._causes: list[Event] = []
        self._effects: list[Event] = [(47, train.interface_configuration(settings.brakes))]
        self._operating: tuple[Mode, Level | None, int | None, Version] | None = None
        self._general_due_s = -inf
        self._health = Health()
        self._vehicle: VehicleInputs | None = None
        self._reported = VehicleInputs()
        """The inputs whose reports are recorded; these count also while the vehicle is down."""
        self._commands = VehicleCommands(emergency_brake=False)
        self._brake_reasons: tuple[str, ...] = ()
        self._conditions: object = None
        self._display = Display()
        self._monitoring = shown.monitoring_codes(Speeds())
        self._symbols = 0
        self._train: TrainData | None = None

    def balise_error(self, nid_c: int | None, nid_bg: int | None, m_error: int) -> None:
        """SUBSET-027 4.2.4.12. None is unknown."""
        country = UNKNOWN_COUNTRY if nid_c is None else nid_c
        group = UNKNOWN_GROUP if nid_bg is None else nid_bg
        self._causes.append((12, {"NID_C": country, "NID_ERRORBG": group, "M_ERROR": int(m_error)}))

    def radio_error(self, peer: Peer, m_error: int) -> None:
        """An error in a message from an RBC, or in the connection to it (SUBSET-027 4.2.4.13)."""
        self._causes.append((13, {"NID_C": peer.nid_c, "NID_RBC": peer.nid, "M_ERROR": int(m_error)}))

    def odometer_error(self, m_error: int) -> None:
        """SUBSET-027 4.2.4.52: a threshold of the odometer's accuracy is reached."""
        self._causes.append((52, {"M_ERROR": int(m_error)}))

    def safety_critical_fault(self, mode: Mode) -> None:
        """SUBSET-027 4.2.4.27: only where it does not lead to System Failure."""
        if mode in functions.SLAVE:
            self._causes.append((27, {}))

    def stm_packet(self, nid_stm: int, nid_packet: int, data: bytes) -> None:
        """SUBSET-027 4.2.4.14: a packet that table 2 lists, from its L_PACKET on. 255 is every STM."""
        variables = {"NID_STMX": nid_stm, "NID_STMEVENT": 2, "NID_STMPACKET": nid_packet, "DATA": data.hex()}
        self._causes.append((14, variables))

    def stm_disconnected(self, nid_stm: int, by_stm: bool, final: bool, reason: int) -> None:
        """The end of an STM's connection, with who ended it and why (SUBSET-027 4.2.4.14)."""
        how = {"M_DISCSENDER": int(not by_stm), "M_DISCTYPE": int(not final), "M_DISCREASON": reason}
        self._causes.append((14, {"NID_STMX": nid_stm, "NID_STMEVENT": 0, **how}))

    def explain(self, diagnostics: Iterable[Diagnostic]) -> None:
        """Record why the on-board acted, ahead of the commands that followed (SUBSET-027 4.2.4.255)."""
        self._effects += [
            (PROPRIETARY, cause_note(said.text, said.cause)) for said in diagnostics if said.cause
        ]

    def step(
        self,
        now_s: float,
        inputs: Inputs,
        traffic: Sequence[Traffic],
        version: Version,
        status: Status,
        commands: VehicleCommands,
        display: Display,
    ) -> tuple[Record, ...]:
        """End the cycle. `version` is the operated system version."""
        before, state = self._operating, (commands.mode, commands.level, commands.ntc, version)
        causes, effects, last = self._causes, self._effects, self._display
        if inputs.vehicle != self._vehicle or inputs.health != self._health:
            self._watch_inputs(inputs, commands.mode)
        if inputs.balises or inputs.driver or traffic or inputs.notes:
            causes[:0] = self._arrivals(inputs, traffic)
        # The margin keeps a rounding error of the clock from costing a cycle.
        if state != before or now_s > self._general_due_s - 1e-6:
            self._general(now_s, state)
        if commands != self._commands or status.brake_reasons != self._brake_reasons:
            self._watch_commands(commands, status.brake_reasons)
        unrecorded = self._train is None and display.entries.train_data_valid
        if display.entries is not last.entries or inputs.driver or unrecorded:
            self._watch_train_data(display, inputs)
        self._watch_display(last, display)
        if traffic:
            effects.extend(_radio_event(sent) for sent in traffic if sent.outgoing)
        self._display = display
        if not causes and not effects:
            return ()

        # SUBSET-027 4.1.1.2, 4.1.1.5
        speed_mps, engine, envelope = (
            inputs.odometry.speed_mps,
            self._settings.nid_engine,
            self._settings.envelope,
        )
        speed_kmh = min(600, int(speed_mps * 3.6 + 0.5)) if speed_mps > 0 else None
        driver_id, (lrbg, solr) = display.entries.driver_id, self._locate()
        records: list[Record] = []
        for events, (mode, level, _, operated) in ((causes, before or state), (effects, state)):
            if events:
                header = Header(
                    nid_engine=engine,
                    m_version=operated.code,
                    mode=mode,
                    level=level,
                    speed_kmh=speed_kmh,
                    driver_id=driver_id,
                    lrbg=lrbg,
                    solr=solr,
                    envelope=envelope,
                )
                for message, variables in events:
                    records.append(Record(message, now_s, header, variables))
                events.clear()
        return tuple(records)

    def _locate(self) -> tuple[Whereabouts | None, Whereabouts | None]:
        """SUBSET-027 4.2.3.5: the front end from the LRBG, and from the SOLR if that is another group."""
        position = self._position
        lrbg, solr = position.lrbg, position.solr
        found: list[Whereabouts | None] = [None, None]
        for index, group in enumerate((lrbg, None if solr is lrbg else solr)):
            if group is not None:
                seen, name = position.against(group), group.id
                found[index] = Whereabouts(
                    nid_c=name.nid_c,
                    nid_bg=name.nid_bg,
                    distance_m=abs(seen.distance_m),
                    orientation=int(seen.orientation),
                    front_side=int(seen.front_side),
                    doubt_over_m=seen.doubt_over_m,
                    doubt_under_m=seen.doubt_under_m,
                )
        return found[0], found[1]

    def _general(self, now_s: float, state: tuple[Mode, Level | None, int | None, Version]) -> None:
        """The general message, and the national system on entering its level.

        SUBSET-027 4.2.4.1, 4.2.4.26.
        """
        before, self._operating = self._operating, state
        if now_s > self._general_due_s - 1e-6:
            due_s = self._general_due_s + GENERAL_PERIOD_S
            self._general_due_s = due_s if due_s > now_s else now_s + GENERAL_PERIOD_S
        self._effects.append((1, {}))
        _, level, ntc, _ = state
        if level is Level.NTC and ntc is not None and (before is None or before[1:3] != (level, ntc)):
            self._effects.append((26, {"NID_NTC": ntc}))

    def _watch_inputs(self, inputs: Inputs, mode: Mode) -> None:
        last, health = self._health, inputs.health
        self._health = health
        if health.vehicle is LinkState.UP:
            self._causes.extend(vehicle.input_events(self._vehicle, inputs.vehicle, self._settings))
            self._vehicle = inputs.vehicle
        self._causes.extend(vehicle.report_events(self._reported, inputs.vehicle))
        if (
            self._settings.brakes.models_from_vehicle
            and inputs.vehicle.brake_model != self._reported.brake_model
        ):
            self._train = None
        self._reported = inputs.vehicle
        for link in _LINKS:
            was, now = getattr(last, link), getattr(health, link)
            if was is not now and LinkState.DOWN in (was, now):
                self._causes.append((PROPRIETARY, note(f"link {link}: {now}")))
        if health.failure is not None and health.failure != last.failure:
            self._causes.append((PROPRIETARY, note(f"failure: {health.failure}")))
            self.safety_critical_fault(mode)

    def _arrivals(self, inputs: Inputs, traffic: Sequence[Traffic]) -> Iterable[Event]:
        yield from map(_btm_event, inputs.balises)
        yield from (_radio_event(received) for received in traffic if not received.outgoing)
        yield from ((PROPRIETARY, note(text)) for text in inputs.notes)
        for action in inputs.driver:
            yield from action_events(action, self._display)

    def _watch_commands(self, commands: VehicleCommands, reasons: tuple[str, ...]) -> None:
        self._effects.extend(vehicle.command_events(self._commands, commands))
        self._commands = commands
        if reasons != self._brake_reasons:
            self._brake_reasons = reasons
            self._effects.append((PROPRIETARY, note(f"brake reasons: {', '.join(reasons) or 'none'}")))
        conditions = vehicle.track_conditions(commands.conditions) if commands.conditions else None
        if conditions is not None and conditions != self._conditions:
            self._effects.append((45, conditions))
        self._conditions = conditions

    def _watch_train_data(self, display: Display, inputs: Inputs) -> None:
        data = display.entries.train_data if display.entries.train_data_valid else None
        validated = Action.TRAIN_DATA in self._display.offered and any(
            isinstance(action, EnterTrainData) and action.data == data for action in inputs.driver
        )
        if data is not None and (validated or data != self._train):
            brakes = with_vehicle_model(self._settings.brakes, inputs.vehicle.brake_model)
            settings = replace(self._settings, brakes=brakes)
            self._effects.append((2, train.train_data(data, settings, self._lambda_times(data))))
        self._train = data

    def _watch_display(self, last: Display, display: Display) -> None:
        effects = self._effects
        monitoring = shown.monitoring_codes(display.speeds)
        if monitoring != self._monitoring:
            self._monitoring = monitoring
            effects.append((20, dict(zip(shown.MONITORING_NAMES, monitoring, strict=True))))
        if (
            display.indications is not last.indications
            or display.ack is not last.ack
            or display.offered is not last.offered
            or display.prompt is not last.prompt
        ):
            effects.extend(shown.indication_events(last, display))
            symbols = shown.symbol_status(display)
            if symbols != self._symbols:
                self._symbols = symbols
                effects.append((21, {"DMI_SYMB_STATUS": f"{symbols:x}"}))
        if display.ato is not last.ato:
            effects.extend(shown.advice_events(last, display))
        if display.texts is not last.texts:
            effects.extend(shown.text_events(last.texts, display.texts))
        if (
            display.info_sounds != last.info_sounds
            or display.overspeed_sounds != last.overspeed_sounds
            or display.warning_sound
        ):
            effects.extend(shown.sound_events(last, display))


def _btm_event(event: BtmEvent) -> Event:
    """A telegram of a balise or a loop, as it was read (SUBSET-027 4.2.4.6, 4.2.4.7)."""
    if isinstance(event, BtmAlarm):
        return PROPRIETARY, note(f"BTM alarm: {'on' if event.active else 'off'}")
    if event.hex is None:
        return PROPRIETARY, note("balise with no valid telegram")
    return 6 if isinstance(event, Balise) else 7, {"DATA": event.hex}


def _radio_event(traffic: Traffic) -> Event:
    peer = traffic.peer
    identity = {"NID_C": peer.nid_c, f"NID_{peer.kind.upper()}": peer.nid}
    return _RADIO_MESSAGES[peer.kind, traffic.outgoing], {**identity, "DATA": traffic.data.hex()}
