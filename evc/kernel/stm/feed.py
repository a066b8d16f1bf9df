"""Keeps the STMs up to date with the ETCS data and status (SUBSET-035 10.4, 10.5, 10.6, 10.10, 10.16)."""

from collections.abc import Collection

from evc.kernel import saving
from evc.kernel.core.state import OperatingState
from evc.kernel.procedures.entries import Entries
from evc.kernel.stm.unit import Stm
from evc.kernel.supervision.performance import Performance
from evc.kernel.track.store import Track
from evc.language.modes import Mode
from evc.language.packets import DEFAULT_NATIONAL_VALUES
from evc.ports import stm
from evc.ports.settings import OnboardSettings
from evc.ports.stm import Order, State
from evc.ports.train import TrainData

CONFIGURED = (State.CO, State.DE, State.CS, State.HS, State.DA)


@saving.part("stm feed", saves="btm_alarm _status _data")
class Feed:
    def __init__(
        self,
        *,
        state: OperatingState,
        track: Track,
        units: Collection[Stm],
        settings: OnboardSettings,
        entries: Entries,
    ) -> None:
        self.btm_alarm = False
        self._state = state
        self._track = track
        self._units = units
        self._settings = settings
        self._entries = entries
        self._status = self._present_status()
        self._data = self._present_data()

    def greet(self, unit: Stm) -> None:
        """The status, for an STM that has just connected.

        SUBSET-035 10.5.1.1 b, 10.6.1.1 b, 10.10.2.3 b, 10.16.1.1 b.
        """
        for order in self._status:
            unit.send(order)

    def configure(self, unit: Stm) -> None:
        """The additional data and National Values, for an STM in CO (SUBSET-035 10.4.1.8 a, 10.4.1.9 a)."""
        for order in self._data:
            unit.send(order)

    def step(self) -> None:
        """Send each STM what has changed.

        SUBSET-035 10.4.1.8 b, 10.4.1.9 b, 10.5.1.1 a, 10.6.1.1 a, 10.10.2.3 a, 10.16.1.1 a.
        """
        status, data = self._present_status(), self._present_data()
        if status == self._status and data == self._data:
            return
        for unit in self._units:
            news = [order for order in status if order not in self._status]
            news += [order for order in data if order not in self._data and unit.state in CONFIGURED]
            for order in news:
                unit.send(order)
        self._status, self._data = status, data

    def train_data(self, data: TrainData) -> stm.EtcsTrainData:
        """With the brakes' times, as an STM needs them (SUBSET-035 10.4.1.1, 10.4.1.4)."""
        brakes = self._settings.brakes
        model = Performance(brakes, data, DEFAULT_NATIONAL_VALUES)
        emergency_s = model.emergency_build_up_s[0]
        if model.converted:
            emergency_s /= DEFAULT_NATIONAL_VALUES.m_nvktint  # The correction factor is ETCS's own.
        return stm.EtcsTrainData(data, model.service_build_up_s[0], emergency_s, brakes.traction_cut_off_s)

    def _present_status(self) -> tuple[Order, ...]:
        state = self._state
        return (
            stm.EtcsStatus(
                Mode.FS if state.mode is Mode.AD else state.mode, state.level, state.ntc
            ),  # SUBSET-035 10.5.1.2
            stm.Language(self._entries.language),
            stm.OverrideStatus(state.override_active),
            stm.BtmStatus(self.btm_alarm, self.btm_alarm and self._track.in_metal_mass),
        )

    def _present_data(self) -> tuple[Order, ...]:
        """The additional data and the National Values (SUBSET-035 10.4.1.5, 10.4.1.6)."""
        state, entries = self._state, self._entries
        return (
            stm.AdditionalData(
                self._settings.nid_engine, state.train_number, entries.slippery or self._track.slippery
            ),
            stm.EtcsNationalValues(self._track.national),
        )
