"""One open window, and the packets that show it."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct, field

from evc.language.bits import Record
from gateways.dmi.dialogue.checks import Checks
from gateways.dmi.dialogue.forms import Choice, Rule
from gateways.dmi.identifiers import Identifiers
from gateways.dmi.wire import DataStatus, Nid, packet

Kind = Literal["menu", "entry", "confirmation", "view", "local"]

MENUS = {
    "main": (
        *("start", "driver_id", "train_data", "level", "train_number", "radio_data"),
        *("shunting", "exit_shunting", "non_leading", "maintain_shunting"),
        *("supervised_manoeuvre", "exit_manoeuvre"),
    ),
    "override_menu": ("override",),
    "special": ("adhesion", "sr_data", "confirm_integrity", "inhibit_btm_alarm", "revoke_btm_inhibition"),
    "settings": (
        "language",
        "volume",
        "brightness",
        "system_version",
        "set_vbc",
        "remove_vbc",
        "ato_selector",
    ),
    "radio_data": (
        *("contact_last_rbc", "use_short_number", "rbc_data", "radio_network"),
        *("use_frmcs", "use_frmcs_and_gsm_r", "use_gsm_r", "one_radio"),
    ),
}
"""The buttons of each menu (ERA_ERTMS_015560 11.2, table 47)."""


class Window(Struct, eq=False):
    kind: Kind
    name: str
    prompted: bool = False
    """Opened by a procedure of the on-board, not by the driver."""
    closable: bool = True
    rules: dict[str, Rule] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    checks: Checks = field(default_factory=Checks)
    items: tuple[tuple[str, str | None], ...] = ()
    """Of a view."""
    frozen_until_s: float | None = None
    """Its data are with the on-board, which will say what comes next."""
    awaits: Literal["networks", "registration"] | None = None
    """Of the Radio data window (ERA_ERTMS_015560 11.7.2 S3-2-1 and S3-2-3, 11.7.3 S5-2-1 and S5-2-3)."""

    @property
    def takes_data(self) -> bool:
        return self.kind in ("entry", "confirmation")

    @property
    def complete(self) -> bool:
        """ERA_ERTMS_015560 10.3.5.9, 10.3.4.4.4."""
        return self.rules.keys() <= self.values.keys() and not self.checks.blocking

    def request(self, table: Identifiers, busy: bool) -> Record:
        number = table.windows[self.kind][self.name]
        match self.kind:
            case "menu":
                return packet(Nid.MENU_REQUEST, DMI_M_MENU_WINDOW=number, DMI_Q_HOUR_GLASS=int(busy))
            case "entry":
                data = [
                    table.datum(name, self.values.get(name))
                    | table.choices(name, rule.keys if isinstance(rule, Choice) else ())
                    for name, rule in self.rules.items()
                ]
                return packet(Nid.SCREEN_REQUEST, DMI_M_ENTRY_WINDOW=number, data=data)
            case "confirmation":
                data = [self._judged(table, name) for name in self.rules]
                return packet(Nid.CONFIRMATION_REQUEST, DMI_M_CONFIRMATION_WINDOW=number, data=data)
            case "view":
                data = [table.datum(name, value) for name, value in self.items]
                return packet(Nid.DATA_VIEW, DMI_M_VIEW_WINDOW=number, data=data)
        return packet(Nid.LOCAL_WINDOW_REQUEST, DMI_M_DMI_CONTROLLED_WINDOW=number)

    def echo(self, table: Identifiers, names: Iterable[str]) -> Record:
        """Each value with the result of its checks, and any limits it broke (ERA_ERTMS_015560 10.3.4)."""
        data = []
        for name in names:
            data.append(self._judged(table, name))
            if (limits := self.checks.verdict(name).limits) and "limits" in table.data:
                data.append(table.datum("limits", limits) | {"DMI_Q_DATA_STATUS": DataStatus.PROPOSED})
        return packet(Nid.ECHO_DATA, data=data)

    def _judged(self, table: Identifiers, name: str) -> Record:
        return table.datum(name, self.values[name]) | {"DMI_Q_DATA_STATUS": self.checks.verdict(name).status}
