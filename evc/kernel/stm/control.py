"""The STM Control Function (SUBSET-035 5.2.7, 10)."""

from msgspec.structs import replace

from evc.kernel import saving
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.contribution import Contribution
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.driver.messages import SystemMessage, SystemMessages
from evc.kernel.juridical.juridical import Juridical
from evc.kernel.position.position import Position
from evc.kernel.procedures.entries import Entries
from evc.kernel.procedures.equipment import Equipment
from evc.kernel.procedures.levels import Levels
from evc.kernel.procedures.override import Override
from evc.kernel.procedures.train_data import TrainDataEntry
from evc.kernel.radio.radio import Radio
from evc.kernel.stm import orders
from evc.kernel.stm.association import Association
from evc.kernel.stm.braking import StmBraking
from evc.kernel.stm.connections import Connections
from evc.kernel.stm.entry import DataEntry
from evc.kernel.stm.feed import CONFIGURED, Feed
from evc.kernel.stm.objects import StmObjects
from evc.kernel.stm.speeds import StmSpeeds
from evc.kernel.stm.texts import StmTexts
from evc.kernel.stm.unit import AVAILABLE, TIMEOUT_S, Outbox, Stm
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import equipment_modes
from evc.kernel.tables.acceptance import Source
from evc.kernel.tables.functions import IN_SERVICE
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.language.packets import ExternalData
from evc.ports import stm
from evc.ports.balise import BtmAlarm
from evc.ports.cycle import Inputs
from evc.ports.display import Speeds
from evc.ports.driver import Action, DriverAction, EnterNtcData, PushNtcButton, SelectLevel
from evc.ports.settings import OnboardSettings
from evc.ports.stm import NationalDisplay, State
from evc.ports.train import TrainData
from evc.ports.vehicle import ConditionKind


@saving.part("stm control", saves="_sent_data _announced", rebuilt="_shown")
class StmControl(Equipment):
    """It exists only where an STM is installed."""

    ACCEPTS = (Information.EXTERNAL_DATA,)
    TAKES = (
        Action.TRAIN_DATA,
        Action.NTC_DATA,
        Action.SKIP_NTC_DATA,
        Action.VIEW_NTC_DATA,
        Action.END_DATA_ENTRY,
        Action.NTC_BUTTON,
    )

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        acks: Acknowledgements,
        messages: SystemMessages,
        brakes: Brakes,
        log: EventLog,
        settings: OnboardSettings,
        radio: Radio,
        juridical: Juridical,
        levels: Levels,
        entries: Entries,
        train_data: TrainDataEntry,
        override: Override,
    ) -> None:
        self._state = state
        self._messages = messages
        self._log = log
        self._outbox = Outbox(juridical)
        by_nid = {nid: Stm(nid, self._outbox, self._log) for nid in settings.stm}  # SUBSET-035 10.1.1.1
        self._units = units = tuple(by_nid.values())
        self._speeds = StmSpeeds(state, radio, log)
        self._entry = DataEntry(
            state=state, position=position, messages=messages, brakes=brakes, log=log, units=units
        )
        self._connections = Connections(by_nid, self._outbox, self._log)
        self._association = Association(by_nid, settings.stm_table)
        self._feed = Feed(state=state, track=track, units=units, settings=settings, entries=entries)
        self._braking = StmBraking(
            state=state, position=position, messages=messages, brakes=brakes, log=log, units=units
        )
        self._texts = StmTexts(state=state, position=position, acks=acks, log=log, units=units)
        self._objects = StmObjects(state=state, log=log, units=units)
        self._without_stm = settings.ntc
        self._levels = levels
        self._train_data = train_data
        self._override = override
        self._sent_data: TrainData | None = None
        self._announced: Stm | None = None
        self._shown = NationalDisplay()
        levels.consult(self)

    def offers(self) -> tuple[Action, ...]:
        """The entry, the skipping and the view of the STMs' data.

        [153 5.4.2.38], SUBSET-035 10.7.3.1, 10.8.1.1.
        """
        entry = self._entry
        return (
            (Action.NTC_DATA,) * (entry.request is not None)
            + (Action.SKIP_NTC_DATA, Action.END_DATA_ENTRY) * entry.awaited
            + (Action.NTC_BUTTON,) * self._objects.has_buttons
            + (Action.VIEW_NTC_DATA,) * any(unit.available for unit in self._units)
        )

    def receive_first(self, inputs: Inputs) -> None:
        """Take what the STMs have sent."""
        state, vehicle = self._state, inputs.vehicle
        for event in inputs.balises:
            if isinstance(event, BtmAlarm):
                self._feed.btm_alarm = event.active
        for unit in self._units:
            unit.isolated = unit.nid in vehicle.isolated_ntc
            if unit.nid in vehicle.faulty_stms and unit.connected:
                self._connections.close(unit, True, "the train interface reports its misbehaviour")
        if state.mode not in equipment_modes.STM_DISCONNECTED:
            for unit, report in self._connections.admit(state.now_s, inputs.stm):
                self._take_report(unit, report)
        state.tripping_stm = next(
            (unit.nid for unit in self._units if unit.in_national_trip(state.now_s)), None
        )

    def conclude(self) -> None:
        """Give the orders that follow from this cycle, once its mode is settled."""
        state = self._state
        if state.mode in IN_SERVICE:
            self._follow_announcement()
            self._follow_train_data()
            self._feed.step()
            self._entry.step()
            current = self._current()
            scene = orders.Scene(
                state=state,
                units=self._units,
                current=current,
                level_valid=self._levels.valid,
                announced=self._announced,
            )
            for unit in self._units:
                orders.supervise(unit, state.now_s)
                orders.give_order(unit, scene)
                if unit.failure_untold:
                    self._tell_failure(unit)
        self._texts.step()
        self._objects.step()
        self._braking.step(self._current())
        state.stm_max_speed, state.stm_system_speed = self._speeds.max_speed(), self._speeds.system_speed()

    def contribute(self, speeds: Speeds, outputs: Contribution) -> Contribution:
        entry = self._entry
        shown = NationalDisplay(
            stms=tuple(unit.status for unit in self._units),
            entry=entry.request,
            views=entry.views,
            further_entries=entry.further_requests,
            awaited=entry.unanswered,
            panel=self._objects.panel,
        )
        if shown != self._shown:
            self._shown = shown
        asked = self._braking.inhibitions
        return replace(
            outputs,
            stms=self._shown.stms,
            traction_cut_off="traction_cut_off" in asked,
            inhibitions=tuple(ConditionKind(name) for name in asked if name != "traction_cut_off"),
            national=self._shown,
            national_texts=self._texts.shown,
            to_stm=self._outbox.take(),
        )

    def available(self, ntc: int, version_x: int) -> bool:
        """Whether that level NTC can be operated now (SUBSET-035 10.1.1.3)."""
        unit = self._association.of(ntc, version_x)
        return ntc in self._without_stm if unit is None else unit.available and not unit.isolated

    def level_chosen(self, level: SelectLevel, version_x: int, by_driver: bool) -> None:
        """An order, or the driver's choice, ties the level to an STM (SUBSET-035 10.2.1.2 a, c)."""
        if level.ntc is not None:
            self._association.associate(level.ntc, version_x, by_driver)

    def level_switched(self, left: SelectLevel | None, entered: SelectLevel, by_driver: bool) -> None:
        """Note which STM has to hand over, and fail one that is not ready to take over.

        5.10.3.7.5, 5.10.3.8.3, 5.10.3.9.3, 5.10.3.10.5, 5.10.3.11.2, 5.10.3.12.1, 5.10.3.13.2.
        """
        before = self._association.of(None if left is None else left.ntc)
        if left is not None and left.ntc is not None:
            self._association.dissolve(left.ntc)
        after = self._current()
        if before is not None and before is not after:
            if entered.ntc is None:
                before.events.add("K4a" if by_driver else "B4a")
            else:
                before.events.add("B4b" if by_driver else "A4b")
        if after is not None and not by_driver and after.state in (State.PO, State.CO, State.DE):
            after.fail("I16", f"its level is entered, and it is still in {after.state}")
        if after is self._announced:
            self._announced = None
        self._speeds.level_switched(entered.ntc)

    def accept(self, item: InformationItem, origin: Origin) -> None:
        """Pass the track's data for a national system to its STM.

        3.15.6.2, SUBSET-035 10.2.1.2 b, 10.11.1.1, 10.11.1.2, 10.11.1.3.
        """
        packet, group = item.content, origin.reference.group
        assert isinstance(packet, ExternalData)
        from_a_group_or_rbc = origin.source is Source.RBC or origin.group is not None
        if packet.nid_ntc is None or origin.source is Source.INFILL or not from_a_group_or_rbc:
            return
        unit = self._association.associate(packet.nid_ntc, origin.version_x)
        if unit is not None:
            unit.send(stm.TracksideData(packet.nid_ntc, packet.bits, None if group is None else group.at_m))

    def take(self, action: Action, entry: DriverAction) -> None:
        if isinstance(entry, EnterNtcData):
            self._entry.enter(entry)
        elif isinstance(entry, PushNtcButton):
            self._objects.push(entry)
        elif action is Action.END_DATA_ENTRY:
            self._entry.abort()
        elif action is Action.SKIP_NTC_DATA:
            self._entry.skip()
        elif action is Action.VIEW_NTC_DATA:
            self._entry.ask_for_views()
        elif (data := self._state.train_data) is not None:
            self._sent_data = data
            self._entry.initiated()
            self._entry.start(self._feed.train_data(data))
            for unit in self._units:
                absent = not unit.connected or unit.state not in (State.CO, *AVAILABLE)
                if self._state.mode is Mode.SB and absent and not unit.isolated:
                    self._messages.start(SystemMessage.NTC_FAILED, unit.nid)  # SUBSET-035 10.14.1.2

    def mode_entered(self, left: Mode, condition: int) -> None:
        mode = self._state.mode
        self._braking.mode_entered()
        if mode is Mode.SB:
            self._association.dissolve()
        for unit in self._units:
            if mode in orders.ON_MODE_ENTRY:
                unit.events.add(orders.ON_MODE_ENTRY[mode])
            elif mode not in IN_SERVICE and unit.connected:  # SUBSET-035 5.3.1.2
                self._connections.close(unit, True, f"the mode is {mode}")

    def delete_stored(self, deletions: Deletions) -> None:
        self._speeds.delete_stored(deletions)

    def _current(self) -> Stm | None:
        ntc = self._state.ntc
        if ntc is not None and self._levels.valid and self._state.mode is not Mode.SB:
            return self._association.associate(ntc, by_driver=True)
        return self._association.of(ntc, by_driver=True)

    def _take_report(self, unit: Stm, report: stm.Report | State) -> None:
        match report:
            case stm.Connect():
                self._texts.forget(unit)
                self._objects.forget(unit)
                if unit.state is State.PO:
                    self._entry.forget(unit)
                self._feed.greet(unit)
            case State.CO:
                self._feed.configure(unit)
            case stm.StateRequest(state):
                orders.take_request(unit, state)
            case stm.NationalTrip():
                self._take_trip(unit)
            case stm.OverrideActivated() if unit.active and self._state.mode is Mode.SN:
                self._override.activate(by_stm=True)  # SUBSET-035 10.10.2.1, 10.10.2.2
            case stm.MaxSpeed() | stm.SystemSpeed():
                self._speeds.take(unit, report)
            case stm.BrakeCommand() | stm.TrainCommand():
                self._braking.take(unit, report)
            case stm.ShowText() | stm.DeleteText():
                self._texts.take(unit, report)
            case stm.ShowObject() | stm.DeleteObject() | stm.PlaySound() | stm.Supervision():
                self._objects.take(unit, report)
            case stm.TrialRequest() | stm.TrialEnd():
                self._texts.take_test(unit, report)
            case stm.DataNeed(needed):
                self._entry.take_need(unit, needed)
            case stm.DataRequest(fields):
                self._entry.take_request(unit, fields)
            case stm.DataView(fields):
                self._entry.take_view(unit, fields)

    def _take_trip(self, unit: Stm) -> None:
        now_s = self._state.now_s
        if unit.state is not State.DA:
            self._log.rejected(f"National trip of {unit}", f"it is in {unit.state}", "SUBSET-035 9.2.1.3")
        elif unit.in_national_trip(now_s) and self._state.mode in equipment_modes.STM_TRIP_OVER:
            unit.fail("Q16", f"it goes on with its national trip in {self._state.mode}")
        else:
            unit.trip_until_s = now_s + TIMEOUT_S
            if unit.pending is not None and unit.pending.conditional:
                unit.pending_until_s = unit.trip_until_s  # SUBSET-035 10.3.2.4 E16, F16

    def _follow_announcement(self) -> None:
        order = self._levels.order
        ntc = None if order is None or order.border is None else order.target.ntc
        unit = self._association.of(ntc)
        if order is not None and self._announced is not None and unit is not self._announced:
            self._announced.events.add("J4a" if order.target.ntc is None else "C4a")
        self._announced = unit
        self._speeds.follow(ntc, unit, None if order is None else order.border)

    def _follow_train_data(self) -> None:
        """SUBSET-035 10.4.1.7, 10.7.4.4: data that the vehicle has changed."""
        data = self._state.train_data
        if self._train_data.entry_open:
            self._entry.initiated()
        if data is not self._sent_data:
            self._sent_data = data
            for unit in self._units:
                if data is not None and unit.state in CONFIGURED:
                    unit.send(self._feed.train_data(data))

    def _tell_failure(self, unit: Stm) -> None:
        """Tell the driver, and drop what that STM had on display (SUBSET-035 10.14.1.1)."""
        unit.failure_untold = False
        self._messages.start(SystemMessage.NTC_FAILED, unit.nid)
        if unit.state is State.FA:
            self._entry.forget(unit)
            self._texts.forget(unit)
            self._objects.forget(unit)
