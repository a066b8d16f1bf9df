"""The service's side of the bus: gathers each cycle's inputs, judges the links, and sends the outputs."""

import time
from collections.abc import Iterator

from msgspec.structs import replace

from evc.bus import topics
from evc.bus.client import Bus
from evc.bus.topics import BenchView, BtmState, PeerView, TiuState
from evc.language.modes import Mode
from evc.ports.cycle import Inputs, Outputs
from evc.ports.display import Display
from evc.ports.driver import DriverAction
from evc.ports.health import Health, LinkState
from evc.ports.juridical import DeviceNote
from evc.ports.odometry import Odometry
from evc.ports.radio import Connect, Connected, Corrupted, Disconnect, Disconnected, Received, Send
from evc.ports.settings import OnboardSettings
from evc.ports.status import Status
from evc.ports.stm import StmInputs
from evc.ports.vehicle import VehicleCommands, VehicleInputs
from evc.service.ato import AtoPeer
from evc.service.balises import BaliseAccount
from evc.service.declared import DeclaredPeer, worst
from evc.service.stm import StmPeer

ODOMETER_RESET_M = 0.5
"""The odometer's errors only grow. If one shrinks by this much, its axis has started anew."""

_BRAKE = Outputs(VehicleCommands(), Status(Mode.NP, emergency_brake=True), Display())


class _Judge:
    """The state of one link. A fault that came and went between two cycles still shows for one."""

    def __init__(self) -> None:
        self._heard = False
        self._faults = 0

    def state(self, up: bool, faults: int = 0) -> LinkState:
        unbroken = faults == self._faults or not self._heard
        self._faults = faults
        self._heard |= up
        return LinkState.UP if up and unbroken else LinkState.DOWN if self._heard else LinkState.UNHEARD


class Peers:
    def __init__(self, bus: Bus, settings: OnboardSettings, nothing_stored: bool = False) -> None:
        self.blank_asked = False
        """A simulator's gateway wants another on-board."""
        self._nothing_stored = nothing_stored
        self._outputs, self._now_s = _BRAKE, 0.0
        self._tiu = bus.join(topics.TIU.reversed(), lambda: self._outputs.vehicle, paced=True)
        self._btm = bus.join(topics.BTM.reversed(), lambda: None, paced=True)
        self._dmi = bus.join(topics.DMI.reversed(), lambda: self._outputs.display, paced=True)
        self._bench = bus.join(topics.BENCH.reversed(), self._view, paced=True)
        self._rtm = bus.join(topics.RTM.reversed(), lambda: None)
        self._ato = AtoPeer(bus) if settings.has_ato else None
        self._stm = StmPeer(bus) if settings.stm else None
        channels = filter(None, (member.channel for member in bus.roster.declared.values()))
        self._declared = [DeclaredPeer(bus, channel, self._peer_view) for channel in channels]
        self._vital = [(peer, _Judge()) for peer in self._declared if peer.vital]
        self._tiu.on_state = self._take_vehicle
        self._btm.on_state = self._take_btm
        self._odometry: Odometry | None = None
        self._vehicle = VehicleInputs()
        self._vehicle_failures: dict[str, bool] = {}
        self._device_faults = {"tiu": 0, "btm": 0}
        self._balises = BaliseAccount()
        self._judges = {name: _Judge() for name in ("tiu", "btm", "dmi", "rtm")}
        self._failure: str | None = None
        self._health = Health()

    def inputs(self, jru: LinkState) -> Inputs:
        tiu, btm, dmi, rtm = self._tiu, self._btm, self._dmi, self._rtm
        balises = self._balises.admit(btm.take())
        if (btm_state := btm.state) is not None and btm_state.device_up and not btm.end.behind:
            self._balises.settle(btm_state)
        if btm.end.events_lost:
            self._failure = self._failure or "balise telegrams were lost on the bus"
        # The TIU gateway brakes when it misses us, so an outage that only it saw counts as well.
        vehicle_faults = tiu.end.outages + tiu.end.peer_outages + self._device_faults["tiu"]
        btm_faults = btm.end.outages + self._device_faults["btm"]
        sound = _alive(tiu.state) and tiu.end.followed and not any(self._vehicle_failures.values())
        vehicle = self._judges["tiu"].state(sound, vehicle_faults)
        if self._vital:
            # To the kernel, a vital peer is a part of the vehicle.
            vehicle = worst(vehicle, *(judge.state(peer.up, peer.faults) for peer, judge in self._vital))
        health = Health(
            vehicle=vehicle,
            btm=self._judges["btm"].state(_alive(btm_state) and btm.end.followed, btm_faults),
            dmi=self._judges["dmi"].state(_alive(dmi.state)),
            jru=jru,
            rtm=self._judges["rtm"].state(_alive(rtm.state)),
            failure=self._failure or self._balises.failure,
        )
        if health != self._health:
            self._health = health
        radio, from_dmi = tuple(rtm.take()), dmi.take()
        for event in radio:
            if isinstance(event, Connected | Disconnected | Received | Corrupted):
                self._bench.send(event)
        return Inputs(
            odometry=self._odometry or Odometry(),
            vehicle=self._vehicle,
            balises=balises,
            radio=radio,
            driver=(*(each for each in from_dmi if not isinstance(each, DeviceNote)), *self._bench_actions()),
            notes=tuple(each.text for each in from_dmi if isinstance(each, DeviceNote)),
            health=self._health,
            ato=() if self._ato is None else self._ato.take(),
            stm=StmInputs() if self._stm is None else self._stm.take(),
        )

    def command(self, cycle: int, now_s: float, outputs: Outputs) -> None:
        """Send the brake command, which goes before everything else."""
        self._outputs, self._now_s = outputs, now_s
        self._tiu.publish(cycle)

    def send_the_rest(self, cycle: int) -> None:
        self._btm.publish(cycle)
        self._dmi.publish(cycle)
        if self._ato is not None:
            self._ato.send(cycle, self._outputs.ato)
        if self._stm is not None:
            self._stm.send(cycle, self._now_s, self._odometry or Odometry(), self._vehicle, self._outputs.stm)
        for peer in self._declared:
            peer.send(cycle)
        for request in self._outputs.radio:
            self._rtm.send(request)
            if isinstance(request, Connect | Send | Disconnect):
                self._bench.send(request)
        for record in self._outputs.records:
            self._bench.send(record.message)
        if self._bench.end.hears_anyone(time.monotonic()):
            self._bench.publish(cycle)

    def brake(self) -> None:
        """The last word of a service that stops."""
        self._outputs = _BRAKE
        self._tiu.publish()

    def _view(self) -> BenchView:
        silent = (tiu := self._tiu.state) is not None and not tiu.device_up
        blank = (self._nothing_stored and self._odometry is None) if silent else None
        return BenchView(self._now_s, self._outputs.status, self._outputs.display, blank)

    def _bench_actions(self) -> Iterator[DriverAction]:
        for action in self._bench.take():
            if isinstance(action, topics.StartBlank):
                self.blank_asked = True
            else:
                yield action

    def _peer_view(self) -> PeerView:
        return PeerView(self._now_s, self._outputs.status, self._odometry or Odometry())

    def _take_vehicle(self, state: TiuState) -> None:
        self._vehicle_failures |= state.failures
        if not state.device_up or any(self._vehicle_failures.values()):
            self._device_faults["tiu"] += 1
        # The kernel finds changes by identity.
        if (vehicle := self._merged(state)) != self._vehicle:
            self._vehicle = vehicle
        if not state.device_up:
            return
        if self._odometry is not None:
            old, new = self._odometry.reading, state.odometry.reading
            self._balises.travelled(new.position_m - old.position_m)
            shrunk_m = max(
                abs(old.error_minus_m) - abs(new.error_minus_m), abs(old.error_plus_m) - abs(new.error_plus_m)
            )
            if shrunk_m > ODOMETER_RESET_M:
                self._failure = self._failure or "the odometer has restarted, so the position is lost"
        self._odometry = state.odometry

    def _merged(self, state: TiuState) -> VehicleInputs:
        """A failed vehicle's reports count, and what a restarted gateway has not been told stays."""
        given, known = state.vehicle, self._vehicle
        return replace(
            given if state.device_up else known,
            texts=given.texts,
            brake_causes=given.brake_causes,
            inhibited_levels=known.inhibited_levels
            if given.inhibited_levels is None
            else given.inhibited_levels,
            brake_model=given.brake_model or known.brake_model,
        )

    def _take_btm(self, state: BtmState) -> None:
        if not state.device_up:
            self._device_faults["btm"] += 1


def _alive(state: TiuState | BtmState | topics.DeviceState | None) -> bool:
    return state is not None and state.device_up
