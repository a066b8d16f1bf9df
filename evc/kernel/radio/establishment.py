"""The two waits while a session is being established: for the system version, and for message 38.

3.5.3.7.3, 3.5.3.7.4, 3.5.3.7.4.1.
"""

from math import inf

from evc.kernel.core.log import EventLog
from evc.kernel.radio.repetition import WAITING_TIME_S
from evc.kernel.radio.session import Link, Phase, Session, Wait
from evc.kernel.radio.sessions import Sessions
from evc.language.train_messages import SessionEstablished
from evc.language.version import V2_3, Version


class Establishment:
    def __init__(self, sessions: Sessions, versions: tuple[Version, ...], log: EventLog) -> None:
        self._sessions = sessions
        self._versions = versions
        self._log = log

    def step(self, now_s: float) -> None:
        for session in tuple(self._sessions.all):
            wait = _wait(session)
            if wait is not session.wait:
                self._begin(session, wait, now_s)
            elif now_s >= session.wait_ends_s:
                self._time_out(session, now_s)

    def _begin(self, session: Session, wait: Wait | None, now_s: float) -> None:
        session.wait, session.wait_ends_s = wait, inf if wait is None else now_s + WAITING_TIME_S

    def _time_out(self, session: Session, now_s: float) -> None:
        if session.wait is Wait.VERSION:
            session.reconnect(now_s, "no system version has come")
            self._begin(session, None, now_s)
        elif session.wait is Wait.ACKNOWLEDGEMENT:
            session.send(SessionEstablished(self._versions))
            self._begin(session, Wait.SECOND_ACKNOWLEDGEMENT, now_s)
        else:
            message = f"{session.peer} does not acknowledge the session: a new one is established"
            self._log.warning("no_answer", message, "3.5.3.7.4.1")
            session.terminate()
            self._sessions.open(session.peer, session.number, starting=session.starting)


def _wait(session: Session) -> Wait | None:
    if session.phase is Phase.OPENING:
        return Wait.VERSION if session.link is Link.UP else None
    # An older trackside sends no acknowledgement (6.6.3.4.1.2, 6.6.5.3.3, 6.6.5.4.2, 6.6.5.5.2).
    if session.phase is not Phase.OPEN or session.acknowledged or session.layout < V2_3:
        return None
    return (
        Wait.SECOND_ACKNOWLEDGEMENT if session.wait is Wait.SECOND_ACKNOWLEDGEMENT else Wait.ACKNOWLEDGEMENT
    )
