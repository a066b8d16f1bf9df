"""The radio functions as the rest of the kernel sees them.

A cycle calls `receive` if there are radio events, then any of the other methods, and `step` last. Messages
are built in `step`, so that each shows the consequences of the whole cycle (3.6.5.1.4.1, 3.6.5.1.8).
"""

from collections.abc import Iterator, Sequence
from functools import partial

from evc.kernel import saving
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.position.reference import Reference
from evc.kernel.radio.changes import Changes
from evc.kernel.radio.clock import time_of
from evc.kernel.radio.consist import ConsistExchange
from evc.kernel.radio.contact import ContactTimer
from evc.kernel.radio.contacts import Contacts
from evc.kernel.radio.dispatch import Dispatcher
from evc.kernel.radio.establishment import Establishment
from evc.kernel.radio.footnotes import Footnotes
from evc.kernel.radio.handover import Handover
from evc.kernel.radio.infill import RadioInfill
from evc.kernel.radio.ma_requests import MaRequests
from evc.kernel.radio.network import Network
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.reception import Reception
from evc.kernel.radio.reporter import Reporter
from evc.kernel.radio.session import Answer, Awaited, Phase
from evc.kernel.radio.sessions import Sessions
from evc.kernel.radio.status import RadioStatus
from evc.kernel.radio.transmitter import Traffic, Transmitter
from evc.kernel.radio.triggers import ReportTriggers
from evc.kernel.tables import reports
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language import packets, rbc_messages, train_messages
from evc.language.envelope import ENVELOPES, Feature
from evc.language.modes import Level, Mode
from evc.language.packets import NetworkType, Packet
from evc.language.rbc_messages import RbcMessage
from evc.language.train_messages import ErrorCode, MaReason, StopOutcome
from evc.language.version import supported_versions
from evc.ports import radio as port
from evc.ports.radio import Peer, RadioEvent, RadioRequest, RbcContact
from evc.ports.settings import OnboardSettings
from evc.ports.stored import StoredData
from evc.ports.train import TrainData

_L2 = Level.L2
_CLOSING = Phase.CLOSING


@saving.part("radio", saves="_notices")
class Radio(RadioStatus):
    def __init__(
        self,
        *,
        settings: OnboardSettings,
        state: OperatingState,
        log: EventLog,
        position: Position,
        track: Track,
        stored: StoredData,
    ) -> None:
        self._state = state
        self._log = log
        self._track = track
        self._default_network = settings.radio_network
        self._notices = notices = list[Notice]()
        self._air = air = Transmitter(state, settings.nid_engine)
        envelope = ENVELOPES[settings.envelope]
        modes = reports.FULL if envelope.has(Feature.REPORTS_WITHOUT_MISSION) else reports.REDUCED
        self._network = network = Network(settings=settings, stored=stored, state=state, air=air, log=log)
        self._sessions = sessions = Sessions(
            terminals=settings.radio_terminals, network=network, air=air, log=log, notices=notices
        )
        self._handover = handover = Handover(
            position=position, sessions=sessions, log=log, notices=notices, modes=modes
        )
        self._contacts = contacts = Contacts(
            stored=stored.rbc, sessions=sessions, handover=handover, state=state, log=log
        )
        self._infill = RadioInfill(position, sessions, log)
        self._changes = changes = Changes(
            position=position, state=state, sessions=sessions, contacts=contacts, modes=modes
        )
        reception = Reception(envelope.top, log, notices)
        self._dispatcher = Dispatcher(
            network=network,
            sessions=sessions,
            reception=reception,
            contacts=contacts,
            handover=handover,
            infill=self._infill,
            traffic=air.traffic,
            log=log,
        )
        self._footnotes = Footnotes(
            state=state, network=network, contacts=contacts, handover=handover, changes=changes
        )
        self._reporter = Reporter(
            position=position,
            state=state,
            changes=changes,
            national_systems=settings.national_systems,
            manoeuvre_train=settings.manoeuvre_train or settings.train,
            notices=notices,
        )
        self._triggers = ReportTriggers(position, modes, envelope.has(Feature.STANDSTILL_REPORTS))
        self._establishment = None
        if envelope.has(Feature.SESSION_TIME_OUTS):
            self._establishment = Establishment(sessions, supported_versions(envelope.top), log)
        self._requests = MaRequests()
        self._timer = ContactTimer(log)

    def sent_s(self, message: RbcMessage) -> float:
        """The on-board time of the stamp of a message just received (3.8.4.2.1 a)."""
        return time_of(message.t_train, self._state.now_s)

    def receive(self, events: tuple[RadioEvent, ...]) -> Iterator[tuple[Peer, RbcMessage]]:
        """The consistent messages that are to be filtered, one by one. Messages 32, 38 and 39 end here."""
        for event in events:
            if (received := self._dispatcher.take(event, self._state.now_s)) is not None:
                yield received

    @property
    def has_notices(self) -> bool:
        return bool(self._notices)

    def take_notices(self) -> Iterator[Notice]:
        """Oldest first, with any that the reaction to one of them adds."""
        while self._notices:
            yield self._notices.pop(0)

    def take_traffic(self) -> tuple[Traffic, ...]:
        """The messages received and sent in this cycle, for the recorder."""
        traffic = self._air.traffic
        if not traffic:
            return ()
        taken = tuple(traffic)
        traffic.clear()
        return taken

    def step(self, perturbation_near: bool) -> tuple[RadioRequest, ...]:
        """`perturbation_near`: the front has passed the location that `t_mar_s` gives (3.13.11)."""
        state, in_hole = self._state, self._track.conditions.in_radio_hole
        self._changes.step(in_hole)
        self._follow_train()
        if self._sessions.all or state.valid_level is _L2:  # Else there is nobody to tell, or to hear from.
            self._follow_rbcs(in_hole)
            self._send(perturbation_near)
        if self._establishment is not None:
            self._establishment.step(state.now_s)
        self._sessions.step(state.now_s, state.start_of_mission, in_hole)
        return self._air.take()

    def accept(
        self, information: Packet | RbcMessage, peer: Peer | None, reference: Reference | None
    ) -> None:
        """Accepted packets 42, 45, 57, 58, 90, 131, 133 and 143, and messages 4 to 8, 27 and 28.

        `peer` sent it; None is a balise group or a loop.
        """
        session = self._sessions.find(peer)
        match information:
            case packets.SessionOrder():
                self._contacts.obey(information)
            case packets.NetworkOrder():
                self._network.obey(information)
            case packets.MaRequestParameters():
                self._requests.parameters = information  # 3.8.2.1.2, 3.8.2.1.4
            case packets.PositionReportParameters():
                self._triggers.set_parameters(information, reference)
            case packets.TrackAheadFreeToLevel2() if self.open:
                self._requests.border_group = information.border_group  # 3.8.2.4.1, 3.8.2.4.2
            case packets.RbcTransitionOrder():
                self._contacts.obey_transition(information, reference)
            case packets.RadioInfillArea() if reference is not None and reference.located:
                self._infill.announce(information, reference.at(information.distance_m))
            case packets.RiuSessionOrder():
                self._infill.obey(information, peer)
            case rbc_messages.TripExitRecognised() if session is not None:
                self._changes.trip_exit_recognised = True  # 5.11.2.2 S120
                session.awaited.pop(Awaited.TRIP_RECOGNITION, None)
            case rbc_messages.TrainDataAcknowledged() if session is not None:
                if not session.train_data.acknowledge(information.request_t_train):
                    self._log.rejected("message 8", "it names no Train Data that wait for it", "3.18.3.4.1")
            case rbc_messages.ShuntingAuthorised() | rbc_messages.ShuntingRefused() if session is not None:
                session.awaited.pop(Awaited.SHUNTING_ANSWER, None)  # 5.6.2.2 S050
            case rbc_messages.ManoeuvreAuthorisation() if session is not None:
                session.awaited.pop(Awaited.MANOEUVRE_ANSWER, None)
                session.report_due = True  # 5.21.2.2 A095
            case rbc_messages.ManoeuvreRefused() if session is not None:
                session.awaited.pop(Awaited.MANOEUVRE_ANSWER, None)
                session.manoeuvre_t_train = None
            case rbc_messages.ConsistLengthAcknowledged() if session is not None:
                if information.request_t_train == session.consist.t_train:
                    session.consist = ConsistExchange(due=session.consist.due)
                else:
                    self._log.rejected("message 7", "it does not name the latest length", "3.18.3.10.1")

    def refusal_by_level(
        self, footnote: int, information: Packet | RbcMessage, peer: Peer | None, others: Sequence[Packet]
    ) -> str | None:
        """Why that footnote of 4.8.3 rejects the information, if it is one of the radio's, and does."""
        return self._footnotes.by_level(footnote, information, self._sessions.find(peer), others)

    def refusal_by_mode(
        self, footnote: int, information: Packet | RbcMessage, peer: Peer | None
    ) -> str | None:
        """The same for 4.8.4."""
        return self._footnotes.by_mode(footnote, information, self._sessions.find(peer))

    def delete_stored(self, deletions: Deletions) -> None:
        """The radio's rows of 4.9, 4.10 and A.3.4."""
        deleted = deletions.deleted
        if Item.MA_REQUEST_PARAMETERS in deleted:
            self._requests.parameters = None
        if Item.REPORT_PARAMETERS in deleted:
            self._triggers.set_parameters(None, None)
        if Item.RBC_TRANSITION in deleted:
            self._handover.drop()
        if Item.RADIO_INFILL_AREA in deleted:
            self._infill.delete()
        if Item.RBC_VERSION in deleted:  # A session cannot go on without it.
            self.terminate()
        if Item.NETWORK in deleted:
            self._network.identity, self._network.kind = self._default_network, None
        if Item.ONE_RADIO in deleted:
            self._network.one_radio = False
        if Item.RBC_CONTACT in deleted:
            self._contacts.stored = None
        if deletions.invalidates(Item.RBC_CONTACT):
            self._contacts.valid = False

    def set_contact_valid(self, valid: bool) -> None:
        self._contacts.valid = valid and self._contacts.stored is not None

    def delete_beyond(self, location_m: float) -> None:
        """A.3.4.1.3 [1], [10]: the authority is cut back to this location."""
        order = self._handover.order
        if order is not None and not order.max_front_passed and order.border.m > location_m:
            self._handover.drop()
        self._infill.delete(location_m)

    def mode_changed(self, left: Mode, end_of_mission: bool) -> None:
        """Reports it, ends the mission (5.5.3), and repeats the reports of SH and PT."""
        self._changes.mode_changed(left, end_of_mission)
        if end_of_mission:
            self._infill.leave()

    def level_changed(self, valid_before: Level | None, border: Location | None) -> None:
        """Or its validity. `border` is where a trackside order took effect; else None."""
        level = self._state.valid_level
        if level is Level.L2 and valid_before is not Level.L2 and not self.open:
            self._timer.restart()
        if level not in (Level.L1, None):
            self._infill.leave()
        self._changes.level_changed(border)

    def area_changed(self, exit_from_level_2: Location | None) -> None:
        """A border into or, if given, out of the area that supports level 2 (3.5.3.8 d)."""
        self._changes.area_changed(exit_from_level_2)

    def train_data_changed(self, before: TrainData | None) -> None:
        """At each validation or change, and when they stop being valid (3.18.3.4)."""
        data = self._state.train_data
        for session in self._sessions.in_use():
            session.train_data.change(self._reporter.train_data_to_send())
            if before is None or data is None or before.length_m != data.length_m:
                session.integrity.withdraw_confirmation()

    def report_train_number(self) -> None:
        """A number that did not come from the RBC (3.18.4.5.4, 3.18.4.5.4.1, 6.6.3.4.3)."""
        for session in self._sessions.in_use():
            self._reporter.train_number_changed(session)

    def call(self, contact: RbcContact | None = None) -> None:
        """Store the driver's entry, or take the stored one, and open a session (3.5.3.4 a, d, h)."""
        self._contacts.call(contact, self._state.start_of_mission)

    def terminate(self) -> None:
        """End every session and every attempt to open one (3.5.5.1 b)."""
        self._handover.drop()
        self._sessions.keep_only()
        self._infill.leave()

    def desk_closed(self) -> None:
        """3.8.2.3.2 c; during Start of Mission also 3.5.3.8 a and 5.4.3.2.2."""
        self._requests.remove(MaReason.START)
        if self._state.start_of_mission:
            self.terminate()

    def select_network(self, network: int) -> None:
        """The driver's choice ends all sessions; another network also invalidates the RBC contact.

        3.18.4.3.6.1, 3.18.4.3.6.2, 3.18.4.3.6.3, 3.5.3.8 i, 3.5.6.1 b.
        """
        if network != self._network.identity:
            self._network.identity, self._contacts.valid = network, False
        self.terminate()

    def select_network_type(self, kind: NetworkType) -> None:
        """Another type does the same (3.18.4.3.6.1 a, 3.18.4.3.6.3 a)."""
        if kind is not self._network.type:
            self._network.kind, self._contacts.valid = kind, False
            self.terminate()

    def use_one_radio(self) -> None:
        self._network.one_radio = True

    def request_ma(self) -> None:
        """3.8.2.3.1: the driver has selected Start in level 2."""
        self._requests.add(MaReason.START)

    def authority_received(self, ma: bool) -> None:
        """An MA, or else an SR authorisation, has been accepted (3.8.2.3.2 a, b, 3.8.2.5.2)."""
        self._requests.remove(MaReason.START | MaReason.TRACK_DELETED if ma else MaReason.START)

    def track_description_deleted(self) -> None:
        """By A.3.4, other than in situations a, b, f and k (3.8.2.5.1)."""
        if self._state.valid_level is Level.L2:
            self._requests.add(MaReason.TRACK_DELETED)

    def request_shunting(self) -> None:
        """Ask the supervising RBC, or fail at once without a session (5.6.2.2 A045)."""
        session = self._sessions.wanted(self.supervising)
        if session is not None and session.may_send:
            session.awaited.pop(Awaited.SHUNTING_ANSWER, None)
            session.expect(Awaited.SHUNTING_ANSWER)
        else:
            self._notices.append(Notice(NoticeKind.SHUNTING_UNANSWERED, self.supervising or port.ANY_RBC))

    def request_manoeuvre(self) -> None:
        """Ask the supervising RBC, with which a session is open (5.21.2.2 A045)."""
        if (session := self._sessions.main) is not None:
            session.awaited.pop(Awaited.MANOEUVRE_ANSWER, None)
            session.expect(Awaited.MANOEUVRE_ANSWER)

    def consist_changed(self) -> None:
        """Or its availability."""
        for session in self._sessions.in_use():
            self._reporter.consist_changed(session)

    def orientation_changed(self) -> None:
        """By an SM authorisation: the rear end that was confirmed is now the front (3.6.5.2.5 [10])."""
        for session in self._sessions.in_use():
            session.integrity.withdraw_confirmation()

    def confirm_integrity(self) -> None:
        """By the driver, at standstill."""
        for session in self._sessions.in_use():
            self._reporter.confirm_integrity(session)

    def report_error(self, m_error: int) -> None:
        """3.16.4.2. A fault also waits for a session that is being opened (4.4.6.1.10 c)."""
        fault = m_error == ErrorCode.SAFETY_CRITICAL_FAULT
        for session in self._sessions.with_rbcs() if fault else self._sessions.in_use():
            session.add_error(ErrorCode(m_error))

    def answer_emergency_stop(self, peer: Peer, nid_em: int, outcome: StopOutcome) -> None:
        """Tell the RBC what its order has done (3.10.1.4)."""
        self._answer(peer, partial(train_messages.StopAcknowledgement, nid_em=nid_em, outcome=outcome))

    def answer_shortening(self, peer: Peer, request_t_train: int, granted: bool) -> None:
        """Tell the RBC whether its shorter MA is taken (3.8.6.1)."""
        message = train_messages.ShorteningGranted if granted else train_messages.ShorteningRejected
        self._answer(peer, partial(message, request_t_train=request_t_train))

    def grant_track_ahead_free(self) -> None:
        """Tell the RBC that the driver has confirmed it (3.15.5.4)."""
        self._answer(self.supervising, train_messages.TrackAheadFreeGranted)

    def report_text(self, nid_textmessage: int, rbc: Peer) -> None:
        """3.12.3.5.2. Version 1 has no such message (6.6.3.4.1.5)."""
        if (version := self.version_of(rbc)) is not None and version.x > 1:
            self._answer(rbc, partial(train_messages.TextAcknowledged, nid_textmessage=nid_textmessage))

    def _answer(self, peer: Peer | None, answer: Answer) -> None:
        session = self._sessions.find(peer)
        if session is not None and session.may_send:
            session.answers.append(answer)

    def _follow_train(self) -> None:
        """Find what the time and the train's movement make due."""
        state, sessions = self._state, self._sessions
        if self._handover.order is not None:
            self._handover.lapse_outside_level_2(state.level)
            if (contact := self._handover.step(state.mode)) is not None:
                self._contacts.store(contact)
        self._infill.step()
        if self._triggers.step(state.now_s, state.mode):
            sessions.report()

    def _follow_rbcs(self, in_hole: bool) -> None:
        state, sessions = self._state, self._sessions
        self._reporter.follow_integrity(sessions.in_use(), state.vehicle.integrity)
        self._timer.step(
            state.now_s,
            sessions.main,
            t_nvcontact_s=self._track.national.t_nvcontact_s,
            supervised=self._runs_on_authority(),
            in_hole=in_hole,
        )

    def _send(self, perturbation_near: bool) -> None:
        state, requests, main = self._state, self._requests, self._sessions.main
        if main is None or main.phase is _CLOSING or not main.may_send:
            requests.suspend()
        else:
            mode = state.mode if state.valid_level is _L2 else None
            if reasons := requests.step(state.now_s, mode, perturbation_near, self._track.timer_expiry_s):
                main.answers.append(
                    partial(train_messages.MaRequest, reasons=reasons, border_group=requests.border_group)
                )
                requests.border_group = None
        for session in self._sessions.all:
            if session.may_send and self._reporter.flush(session, state.now_s):
                self._handover.reported_to(session.peer)
