"""`evc curves`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

if TYPE_CHECKING:
    from evc.sim.curves import Table

app = typer.Typer(add_completion=False)

_COLUMNS = ("EBD", "SBD", "EBI", "SBI1", "SBI2", "W", "P", "I")


@app.command()
def curves(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A train and a target, as JSON.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with a row for each km/h.")] = False,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the limits, as SVG or PNG.")] = None,
    train: Annotated[
        Path | None, typer.Option(metavar="TOML", help="Take the train from this configuration instead.")
    ] = None,
    every: Annotated[int, typer.Option(min=1, max=100, metavar="KMH", help="Between rows of the table.")] = 5,
    envelope: Annotated[
        Literal["2.1", "2.2", "3.0"] | None,
        typer.Option(help="3.0 has the ramp brake model. By default that of --train, or 2.1."),
    ] = None,
) -> None:
    """Calculate the braking curves of a train towards a target."""
    import msgspec

    from evc.sim.curves import Curves
    from evc.sim.curves_file import load_case
    from evc.sim.curves_train import vehicle_of_case, vehicle_of_configuration

    case = load_case(file)
    vehicle = vehicle_of_case(case, file) if train is None else vehicle_of_configuration(case, train)
    if envelope is not None:
        vehicle = msgspec.structs.replace(vehicle, envelope=envelope)
    found = Curves(case, vehicle, file)
    table = found.table()
    if plot is not None:
        from evc.sim.plot_curves import draw

        draw(found, table, plot, case.name or file.stem)
    print(msgspec.json.encode(table).decode() if as_json else _as_text(table, every))


def _as_text(table: "Table", every: int) -> str:
    names = [name for name in _COLUMNS if any(getattr(row, f"{name}_m") is not None for row in table.rows)]
    lines = ["Metres in rear of the target", "km/h" + "".join(f"{name:>10}" for name in names)]
    for row in table.rows:
        if row.V_kmh % every == 0 or row is table.rows[0] or row is table.rows[-1]:
            lines.append(f"{row.V_kmh:4g}" + "".join(f" {getattr(row, f'{name}_m'):9.1f}" for name in names))
    if table.start_RSM_m is not None:
        lines.append(f"Release speed {table.V_release_kmh:g} km/h, monitored from {table.start_RSM_m:.1f} m")
    elif table.V_release_kmh is not None:
        lines.append("No release speed")
    return "\n".join(lines)
