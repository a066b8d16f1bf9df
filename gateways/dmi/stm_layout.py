"""Where an STM's indicators and buttons lie, in the unified and the customisable DMI (SUBSET-035 13.5)."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from evc.ports.stm import MAX_POSITIONS, NidStm, ShowObject

GRID = (640, 480)
_TOP = 15
"""Area Z, above the areas of the default window."""


class Position(Struct, frozen=True, forbid_unknown_fields=True):
    """In cells of the total grid (ERA_ERTMS_015560 9.4.1.1)."""

    x: Annotated[int, Meta(ge=0)]
    y: Annotated[int, Meta(ge=0)]
    width: Annotated[int, Meta(ge=8)]
    height: Annotated[int, Meta(ge=8)]
    font: Annotated[int, Meta(ge=8, le=60)] = 10
    across: Literal["left", "centre", "right"] = "centre"
    down: Literal["top", "centre", "bottom"] = "centre"

    def __post_init__(self) -> None:
        if self.x + self.width > GRID[0] or self.y + self.height > GRID[1]:
            raise ValueError(f"reaches beyond the {GRID[0]} by {GRID[1]} cells of the display")
        if (
            self.x < 334
            and self.x + self.width > 54
            and self.y + self.height > _TOP + 350
            and self.y < _TOP + 450
        ):
            raise ValueError("covers the text messages (ERA_ERTMS_015560 9.4.1.2)")


_Positions = Annotated[tuple[Position, ...], Meta(max_length=MAX_POSITIONS)]


class StmLayout(Struct, frozen=True, forbid_unknown_fields=True):
    nid_stm: NidStm
    indicators: _Positions = ()
    buttons: _Positions = ()
    """The first of each has the position identifier 1."""
    flashing: Literal["frame", "area"] = "frame"


_UNIFIED = {
    **{f"B{3 + n}": Position(140 + 36 * n, _TOP + 256, 36, 36) for n in range(3)},
    **{f"C{2 + n}": Position(x, _TOP + 300, 37, 50) for n, x in enumerate((54, 91, 128, 223, 260))},
    **{
        f"G{1 + n}": Position(334 + 49 * (n % 5), _TOP + 300 + 50 * (n // 5), 49 + (n % 5 == 4), 50)
        for n in range(10)
    },
    **{f"F{8 + n}": Position(580, _TOP + 350 + 50 * n, 60, 50) for n in range(2)},
}
"""ERA_ERTMS_015560 9.5.1.2. H1 belongs to the soft key layout."""


def position(shown: ShowObject, layout: StmLayout | None) -> Position | None:
    """None if the layout has no such position."""
    index = shown.position_id - 1
    if layout is None or isinstance(shown.position, str):
        return _UNIFIED.get(shown.areas[index]) if index < len(shown.areas) else None
    positions = layout.buttons if shown.button else layout.indicators
    return positions[index] if index < len(positions) else None
