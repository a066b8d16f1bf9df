"""Checks each message from an RBC or RIU, and handles those that open and close a session (3.16.3, 3.5)."""

from evc.kernel.core.log import EventLog
from evc.kernel.radio.clock import is_later, time_of
from evc.kernel.radio.notices import Notice, NoticeKind
from evc.kernel.radio.session import Phase, Session
from evc.language.decoding import decode_rbc_message
from evc.language.errors import CodecError
from evc.language.rbc_messages import (
    UNKNOWN_T_TRAIN,
    RbcMessage,
    SessionAcknowledged,
    SystemVersion,
    TerminationAcknowledged,
    UnknownMessage,
)
from evc.language.train_messages import Acknowledgement, ErrorCode, NoCompatibleVersion, SessionEstablished
from evc.language.version import Version, layout_version, supported_versions
from evc.ports.causes import radio_source

_ENDING_HERE = (SystemVersion, SessionAcknowledged, TerminationAcknowledged)


class Reception:
    def __init__(self, envelope: Version, log: EventLog, notices: list[Notice]) -> None:
        self._envelope = envelope
        self._versions = supported_versions(envelope)
        self._log = log
        self._notices = notices

    def take(self, session: Session, data: bytes, now_s: float) -> RbcMessage | None:
        """The message, if it is consistent and its content is for the rest of the on-board."""
        t_train = int.from_bytes(data[2:7]) >> 6 & 0xFFFFFFFF
        self._log.evaluating(
            radio_source(session.peer, data[0], t_train) if len(data) > 6 else str(session.peer)
        )
        message = self._check(session, data, now_s)
        if message is None:
            self._log.evaluating("")
        return message

    def _check(self, session: Session, data: bytes, now_s: float) -> RbcMessage | None:
        peer = session.peer
        try:
            message = decode_rbc_message(data, session.version, self._envelope, from_riu=peer.kind == "riu")
        except CodecError as error:
            self.refuse(session, ErrorCode.RADIO_MESSAGE, str(error), "3.16.3.1.1")
            return None
        if isinstance(message, UnknownMessage):
            self._ignore(session, message.nid_message, "it belongs to a later version", "3.17.3.11")
        elif session.phase is Phase.OPENING and not isinstance(message, SystemVersion):
            self._ignore(session, message.NID, "the session is not yet established", "3.5.3.7")
        elif session.leaving and not isinstance(message, TerminationAcknowledged):
            self._ignore(session, message.NID, "the session is being terminated", "3.5.5.6")
        elif session.phase is not Phase.OPENING and not is_later(message.t_train, session.last_stamp):
            cause = f"its time stamp {message.t_train} does not follow {session.last_stamp}"
            self.refuse(session, ErrorCode.RADIO_SEQUENCE, cause, "3.16.3.3.3")
        else:
            return self._take_consistent(session, message, now_s)
        return None

    def refuse(self, session: Session, error: ErrorCode, cause: str, clause: str) -> None:
        """3.16.3.1.1.2: the sender is to be told of an inconsistent message."""
        self._log.rejected(f"a message from {session.peer}", cause, clause)
        self._notices.append(Notice(NoticeKind.MESSAGE_ERROR, session.peer, error))
        if session.phase is Phase.OPEN:
            session.add_error(error)

    def _ignore(self, session: Session, number: int, cause: str, clause: str) -> None:
        self._log.rejected(f"message {number} from {session.peer}", cause, clause)

    def _take_consistent(self, session: Session, message: RbcMessage, now_s: float) -> RbcMessage | None:
        session.received_s = now_s
        if message.t_train != UNKNOWN_T_TRAIN:
            session.last_stamp, session.heard_s = message.t_train, time_of(message.t_train, now_s)
        if isinstance(message, SystemVersion):
            self._take_version(session, message.version)
        elif isinstance(message, SessionAcknowledged):
            session.acknowledged = True  # 3.5.3.7 e
        if message.ack_required and session.may_send:
            session.send(Acknowledgement(message.t_train))  # 3.16.3.5.1, 3.16.3.5.3, 3.10.3.2
        if isinstance(message, TerminationAcknowledged):
            if session.leaving:
                session.end("its termination is acknowledged", "3.5.5.2")
            else:
                self._ignore(session, message.NID, "no termination was sent", "3.5.2.5")
        return None if isinstance(message, _ENDING_HERE) else message

    def _take_version(self, session: Session, version: Version) -> None:
        """3.5.3.7 d, 3.17.3.7. Within a session the report is repeated, and the version stays (3.5.4.7)."""
        peer = session.peer
        if session.phase is Phase.OPENING:
            session.phase, session.version = Phase.OPEN, version
            session.compatible = any(version.x == each.x for each in self._versions)
            session.layout = layout_version(version, self._envelope)
            if not session.compatible:
                self._log.warning("incompatible", f"{peer} has the unsupported version {version}", "3.5.3.7")
                self._notices.append(Notice(NoticeKind.INCOMPATIBLE, peer))
                session.send(NoCompatibleVersion())
                session.terminate()
                return
            self._log.info("session_established", f"in session with {peer}, version {version}", "3.5.3.7")
            if peer.kind == "riu":
                self._notices.append(Notice(NoticeKind.RIU_CONTACTED, peer))
        if session.may_send:
            session.send(SessionEstablished(self._versions))
