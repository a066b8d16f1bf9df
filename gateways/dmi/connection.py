"""The connection with a DMI: request, version check, state and life signs (packets 16, 57 and 58)."""

from math import inf

from evc.language.bits import Record
from gateways.dmi.settings import DmiSettings
from gateways.dmi.wire import Connect, DmiState, Nid, packet

REQUEST_S = 0.5
"""The request is repeated this often until a DMI confirms it."""
_SCREEN_OK, _SCREEN_KO = 0, 1


class Connection:
    def __init__(self, settings: DmiSettings) -> None:
        self.established = False
        self.count = 0
        """Rises whenever the DMI needs the whole display."""
        self.trouble = "the DMI has not confirmed the connection"
        """Why the DMI is of no use; empty while it is."""
        self.heard_s = -inf
        self.confirmations = 0
        """How often the DMI has made the connection anew."""
        self._failure = ""
        """Reported by the DMI, and ended only by a good state or a new start."""
        self._settings = settings
        self._replies: set[Connect] = set()
        self._request_due_s = -inf
        self._fell_silent = False

    def heard(self, now_s: float) -> None:
        """Any valid telegram is a life sign."""
        self.heard_s = now_s

    def close(self, cause: str) -> None:
        self.established, self.trouble, self._fell_silent = False, cause, False

    def reset(self, cause: str) -> None:
        """The link has come or gone."""
        self.close(cause)
        self._failure = ""
        self._replies.clear()
        self._request_due_s = -inf

    def take_confirmation(self, received: Record) -> None:
        """Packet 57. Either side may ask first."""
        qualifier = received["DMI_Q_CONNECT"]
        if qualifier not in (Connect.REQUEST, Connect.CONFIRM):
            self.close(f"the DMI has {'denied' if qualifier == Connect.DENY else 'ended'} the connection")
            if qualifier == Connect.DISCONNECT:
                self._replies.add(Connect.DISCONNECTED)
        elif mismatch := self._mismatch(received):
            self.close(mismatch)
            self._replies.add(Connect.DENY)
        else:
            self.confirmations += not self.established
            self._establish()
            if qualifier == Connect.REQUEST:
                self._replies.add(Connect.CONFIRM)

    def take_state(self, received: Record) -> None:
        """Packet 58. A DMI that was silent, but still holds the connection, needs no new one."""
        state = received["DMI_Q_STATE"]
        if self._fell_silent and state in (DmiState.PARTIAL, DmiState.NOMINAL):
            self._establish()
        if not self.established:
            return
        blind = (
            received["SCREEN_STATE_MAIN"] == _SCREEN_KO and received["SCREEN_STATE_SECONDARY"] != _SCREEN_OK
        )
        if state == DmiState.AWAITING_CONNECTION:
            self.reset("the DMI has started anew")
        elif state == DmiState.FAILURE or blind:
            self.trouble = self._failure = (
                f"the DMI reports that {'its screen' if blind else 'it'} has failed"
            )
        elif self.trouble and state in (DmiState.PARTIAL, DmiState.NOMINAL):
            self._failure = ""
            self._establish()

    def supervise(self, now_s: float) -> None:
        silence_s = self._settings.silence_s
        if self.established and now_s - self.heard_s > silence_s:
            self.close(f"the DMI has been silent for {silence_s:g} s")
            self._fell_silent = True

    def packets(self, now_s: float) -> list[Record]:
        qualifiers = sorted(self._replies)
        self._replies.clear()
        if qualifiers or self.established:
            self._request_due_s = now_s + REQUEST_S
        elif now_s >= self._request_due_s:
            self._request_due_s = now_s + REQUEST_S
            qualifiers = [Connect.REQUEST]
        return [packet(Nid.CONNECTION_REQUEST, DMI_Q_CONNECT=qualifier) for qualifier in qualifiers]

    def _establish(self) -> None:
        self.established, self.trouble, self._fell_silent = True, self._failure, False
        self.count += 1

    def _mismatch(self, received: Record) -> str | None:
        for key, variable, accepted in (
            ("software_versions", "SW_INTERFACE_EVC_DMI_VERSION", self._settings.software_versions),
            ("data_versions", "DP_INTERFACE_EVC_DMI_VERSION", self._settings.data_versions),
        ):
            version = received[variable].to_bytes(3).decode("latin-1")
            if accepted and version not in accepted:
                return f"the DMI's {variable} {version!r} is not in dmi.{key}: {', '.join(accepted)}"
        return None
