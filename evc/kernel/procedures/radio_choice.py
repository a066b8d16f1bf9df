"""The driver's choice between FRMCS and GSM-R (3.18.4.3.6, 5.4.3.2 S3, S5)."""

from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.language.packets import NetworkType
from evc.ports.driver import Action, DriverAction

NETWORK_TYPES = {
    Action.USE_FRMCS: NetworkType.FRMCS,
    Action.USE_FRMCS_AND_GSM_R: NetworkType.FRMCS_AND_GSM_R,
    Action.USE_GSM_R: NetworkType.GSM_R,
}


class RadioChoice(Procedure):
    TAKES = (*NETWORK_TYPES, Action.ONE_RADIO)

    def __init__(self, radio: Radio) -> None:
        self._radio = radio

    def offers(self) -> tuple[Action, ...]:
        return self.TAKES if self._radio.one_radio_possible else self.TAKES[:-1]

    def withholds(self) -> tuple[Action, ...]:
        """These are GSM-R's (3.5.3.11.3, 3.18.4.3.6)."""
        return () if self._radio.uses_gsm_r else (Action.RADIO_NETWORK, Action.USE_SHORT_NUMBER)

    def take(self, action: Action, entry: DriverAction) -> None:
        if action is Action.ONE_RADIO:
            self._radio.use_one_radio()
        else:
            self._radio.select_network_type(NETWORK_TYPES[action])
