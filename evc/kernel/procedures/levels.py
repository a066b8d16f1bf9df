"""The level, the tables of priority, and level transitions (5.10)."""

from typing import Protocol

from msgspec import Struct

from evc.kernel import saving
from evc.kernel.acceptance.buffer import TransitionBuffer
from evc.kernel.acceptance.items import InformationItem
from evc.kernel.acceptance.origin import Origin
from evc.kernel.core.log import EventLog
from evc.kernel.core.state import OperatingState
from evc.kernel.driver.acknowledgements import Acknowledgements
from evc.kernel.position.location import Location
from evc.kernel.position.position import Position
from evc.kernel.procedures.level_ack import LevelAcknowledgement
from evc.kernel.procedures.procedure import Procedure
from evc.kernel.radio.radio import Radio
from evc.kernel.supervision.brakes import Brakes
from evc.kernel.tables import procedure_modes
from evc.kernel.tables.acceptance import Source
from evc.kernel.tables.functions import IN_SERVICE, LEVEL_ORDERS_WAIT
from evc.kernel.tables.information import Information
from evc.kernel.tables.stored import Deletions, Item
from evc.kernel.track.store import Track
from evc.language.modes import Level, Mode
from evc.language.packets import ConditionalLevelOrder, LevelChoice, LevelTransitionOrder
from evc.ports.driver import Action, DriverAction, SelectLevel
from evc.ports.health import LinkState
from evc.ports.stored import StoredLevels


@saving.value("level order")
class Order(Struct, frozen=True):
    """An order that has not been executed. One without a border is due at once."""

    target: SelectLevel
    table: tuple[LevelChoice, ...]
    border: Location | None = None
    ack_from: Location | None = None
    group: Location | None = None
    """The border of an immediate order: the group that gave it, or else where the train received it."""
    by_driver: bool = False
    version_x: int = 2
    """Of the trackside that gave it."""


class NationalSystems(Protocol):
    """What the levels ask and tell the STM Control Function."""

    def available(self, ntc: int, version_x: int) -> bool: ...

    def level_chosen(self, level: SelectLevel, version_x: int, by_driver: bool) -> None: ...

    def level_switched(self, left: SelectLevel | None, entered: SelectLevel, by_driver: bool) -> None: ...


def _lists_level_2(table: tuple[LevelChoice, ...]) -> bool:
    return any(choice.level is Level.L2 for choice in table)


def _selection(choice: LevelChoice) -> SelectLevel:
    return SelectLevel(choice.level, choice.nid_ntc if choice.level is Level.NTC else None)


@saving.part(
    "levels", saves="current order announced due selectable stored _table _table_to_revalidate _deferred"
)
class Levels(Procedure):
    RUNS_IN = IN_SERVICE
    ACCEPTS = (Information.LEVEL_ORDER, Information.CONDITIONAL_LEVEL_ORDER)
    TAKES = (Action.LEVEL,)

    def __init__(
        self,
        *,
        state: OperatingState,
        position: Position,
        track: Track,
        acks: Acknowledgements,
        brakes: Brakes,
        log: EventLog,
        radio: Radio,
        fitted_ntc: tuple[int, ...],
        stored: StoredLevels,
    ) -> None:
        self._state = state
        self._position = position
        self._track = track
        self._acks = acks
        self._brakes = brakes
        self._log = log
        self._radio = radio
        self.buffer = TransitionBuffer("level", self._log, self._position)
        self.current = stored.level
        self.order: Order | None = None
        self.announced: SelectLevel | None = None
        """What the driver is told: only a change, and only the selected level (5.10.1.3, 5.10.2.6)."""
        self.due = False
        """`execute` is to be called before the mode is chosen."""
        self.selectable: tuple[SelectLevel, ...] = ()
        self.stored = stored
        self._national: NationalSystems | None = None
        self._fitted_ntc = fitted_ntc
        self._table: tuple[LevelChoice, ...] = ()
        self._table_to_revalidate = False
        self._deferred = stored.order
        self._ack = LevelAcknowledgement(self._acks, self._brakes)
        if self.current is not None:
            self._state.level, self._state.ntc = self.current.level, self.current.ntc
        self._adopt(stored.table)

    def consult(self, national: NationalSystems) -> None:
        """Where STMs are installed."""
        self._national = national

    @property
    def valid(self) -> bool:
        return self._state.valid_level is not None

    @property
    def ordered(self) -> Level | None:
        """The level of the stored order."""
        return None if self.order is None else self.order.target.level

    def offered(self) -> tuple[SelectLevel, ...]:
        """Those of `selectable` that the train interface leaves to the driver."""
        if not self._state.vehicle.inhibited_levels:
            return self.selectable
        return tuple(level for level in self.selectable if not self._inhibited(level, "driver"))

    def _inhibited(self, level: SelectLevel, origin: str) -> bool:
        return any(
            (each.level, each.ntc) == (level.level, level.ntc) and each.origin in (origin, "both")
            for each in self._state.vehicle.inhibited_levels or ()
        )

    def power_up(self, unmoved: bool) -> None:
        """4.11.1.1, 4.11.1.3, and 4.11.1.4 [153 5.2.1.80] for an order that was received while shunting."""
        if self._deferred is not None:
            order, self._deferred = self._deferred, None
            self._operate(self.target_of(order), "4.11.1.4")
            self._table = order.levels
        self._adopt(() if self._table_to_revalidate and not unmoved else self._table)
        self._table_to_revalidate = False
        self.set_valid(unmoved and self.current is not None)

    def set_valid(self, valid: bool, border: Location | None = None) -> None:
        """`border` is where an order of the trackside gave this level."""
        before, self._state.valid_level = self._state.valid_level, self._state.level if valid else None
        self._radio.level_changed(before, border)

    def target_of(
        self, order: LevelTransitionOrder | ConditionalLevelOrder, version_x: int = 2
    ) -> SelectLevel:
        """The level that an order leads to."""
        listed = [_selection(choice) for choice in order.levels]
        if isinstance(order, ConditionalLevelOrder) and self.current is not None and self.current in listed:
            return self.current  # 5.10.3.14.1, 5.10.3.14.2
        # 5.10.2.4, 5.10.2.5, 5.10.2.7, 5.10.3.14.3
        return next((level for level in listed if self._available(level, version_x)), listed[-1])

    def accept(self, item: InformationItem, origin: Origin) -> None:
        order = item.content
        assert isinstance(order, LevelTransitionOrder | ConditionalLevelOrder)
        version_x = origin.version_x
        target = self.target_of(order, version_x)
        if self._state.mode in LEVEL_ORDERS_WAIT:
            self._deferred = order  # 4.4.8.1.5, 4.4.20.1.11
            self._remember()
        elif isinstance(order, ConditionalLevelOrder) or order.distance_m is None:
            here = self._position.fixed(self._position.front_m)
            group = here if origin.group is None else origin.reference.at(0.0)
            self._replace(Order(target, order.levels, group=group, version_x=version_x))
        else:
            ack_m = next(choice.ack_length_m for choice in order.levels if _selection(choice) == target)
            border = origin.reference.at(order.distance_m)
            self._replace(Order(target, order.levels, border, border.plus(-ack_m), version_x=version_x))
            self.step()

    def take(self, action: Action, entry: DriverAction) -> None:
        """3.18.4.2.1, 3.18.4.2.4, 5.10.3.15.1. A change deletes the trackside's order (5.10.1.6.1)."""
        assert isinstance(entry, SelectLevel)
        if entry == self.current:
            self.set_valid(True)
            return
        self._replace(None)
        self._replace(Order(entry, self._table, by_driver=True))

    def step(self) -> None:
        if self._ack.requests:
            self._ack.step(self._state.now_s)
        order = self.order
        if order is None or order.border is None or order.ack_from is None:
            return
        if order.border.reached(self._position.front_m):
            self.due = not self._awaits_border_group(order.border)  # 5.10.1.5
        elif (
            self._position.max_front_m > order.ack_from.max_m
            and self._state.mode not in procedure_modes.LEVEL_NOT_ASKED_AHEAD
        ):
            self._ask(order.target)  # 5.10.4.1 a

    def _awaits_border_group(self, border: Location) -> bool:
        """5.10.3.4.1, 5.10.3.8.1: the first MA may come at the border, so its group is read to the end."""
        return (
            self.ordered is Level.L1
            and self._state.mode in procedure_modes.LEVEL_AWAITS_FIRST_MA
            and self._track.reading_group_from(border.m)
            and not self.buffer.holds_authority(Source.NON_INFILL)
        )

    def execute(self) -> bool:
        """Carry out the order that is due. False if the level stays the same."""
        order, left = self.order, self.current
        assert order is not None
        self.order, self.announced, self.due = None, None, False
        if not order.by_driver:
            self._ask(order.target)  # 5.10.4.1 b
        self._ack.executed(self._state.now_s, order.target)
        self._operate(
            order.target, "5.10.3.15" if order.by_driver else "5.10.1.5" if order.border else "5.10.1.4"
        )
        was_level_2 = _lists_level_2(self._table) or (left is not None and left.level is Level.L2)
        if not order.by_driver and was_level_2 != _lists_level_2(order.table):
            self._radio.area_changed((order.border or order.group) if was_level_2 else None)
        self._adopt(order.table)  # 5.10.2.8, 5.10.2.9, 5.10.3.14.4
        self.set_valid(True, None if order.by_driver else order.border or order.group)
        if self._national is not None and order.target != left:
            self._national.level_switched(left, order.target, order.by_driver)
        return order.target != left

    def _operate(self, level: SelectLevel, clause: str) -> None:
        if level != self.current:
            self._log.info("level_changed", f"Level {_name(self.current)} to {_name(level)}", clause)
            left = self._state.level, self._state.ntc
            self.current, self._state.level, self._state.ntc = level, level.level, level.ntc
            self._track.texts.level_changed(*left)

    def mode_entered(self, left: Mode, condition: int) -> None:
        self._ack.mode_entered(left, self._state.mode, self._state.now_s)
        if (
            self._deferred is not None
            and left in LEVEL_ORDERS_WAIT
            and self._state.mode in IN_SERVICE - LEVEL_ORDERS_WAIT
        ):
            order, self._deferred = self._deferred, None
            here = self._position.fixed(self._position.front_m)
            self._replace(Order(self.target_of(order), order.levels, group=here))

    def delete_stored(self, deletions: Deletions) -> None:
        deleted = deletions.deleted
        if (Item.LEVEL_ANNOUNCEMENT in deleted or Item.PENDING_LEVEL_TABLE in deleted) and not self.due:
            self._replace(None)  # An order and its table of priority go together (5.10.2.10).
        if Item.LEVEL_ORDER in deleted and self._deferred is not None:
            self._deferred = None
            self._remember()
        if Item.LEVEL in deleted:
            self.current = self._state.level = self._state.ntc = None
            self._remember()
        if deletions.invalidates(Item.LEVEL):
            self.set_valid(False)
        if Item.LEVEL_TABLE in deleted:
            self._adopt(())
        self._table_to_revalidate |= Item.LEVEL_TABLE in deletions.to_revalidate

    def orientation_changed(self) -> None:
        """A border that was announced for the other direction will not be passed."""
        if not self.due:
            self._replace(None)

    def _replace(self, order: Order | None) -> None:
        """5.10.1.6: one order at a time."""
        if self.order is not None and (order is None or order.target != self.order.target):
            self.buffer.clear("the level transition order is deleted or replaced", "4.8.5.4")
            self._ack.order_withdrawn()
        elif order is not None and order.ack_from is not None:
            self._ack.order_repeated(self._position.max_front_m > order.ack_from.max_m)
        if self._national is not None and order is not None:
            self._national.level_chosen(order.target, order.version_x, order.by_driver)
        self.order = order
        self.due = order is not None and order.border is None
        self.announced = None if order is None or order.target == self.current else order.target

    def _ask(self, target: SelectLevel) -> None:
        """5.10.4.1, 5.10.4.1.1: only the entry into level 0 or NTC is acknowledged."""
        changes = target != self.current and target.level in (Level.L0, Level.NTC)
        if changes and self._state.desk_open and self._state.mode not in procedure_modes.LEVEL_NOT_ASKED:
            self._ack.ask(target)

    def _available(self, level: SelectLevel, version_x: int) -> bool:
        """Whether the on-board can operate that level now (5.10.2.4.1 [153 5.2.1.95])."""
        if self._inhibited(level, "trackside"):
            return False
        if level.level is Level.NTC:
            if level.ntc not in self._fitted_ntc or level.ntc in self._state.vehicle.isolated_ntc:
                return False
            return self._national is None or self._national.available(level.ntc, version_x)
        return level.level is not Level.L2 or self._state.health.rtm is LinkState.UP

    def _adopt(self, table: tuple[LevelChoice, ...]) -> None:
        self._table = table
        # 3.18.4.2.5
        self.selectable = tuple(dict.fromkeys(map(_selection, table))) or (
            *(SelectLevel(level) for level in (Level.L1, Level.L2, Level.L0)),
            *(SelectLevel(Level.NTC, ntc) for ntc in self._fitted_ntc),
        )
        self._state.table_has_level_2 = _lists_level_2(table) if table else None
        # 6.6.3.4.5 [1b]
        self._state.level_code_4 = next(
            (choice.code_4 for choice in table if choice.level is Level.L2), False
        )
        self._remember()

    def _remember(self) -> None:
        self.stored = StoredLevels(self.current, self._table, self._deferred)


def _name(level: SelectLevel | None) -> str:
    if level is None:
        return "unknown"
    return str(level.level) if level.ntc is None else f"NTC {level.ntc}"
