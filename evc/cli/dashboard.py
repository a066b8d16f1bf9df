"""A rack's report as a person reads it."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from evc.bus import topics
from evc.bus.overview import ProcessReport, RackReport
from evc.ports.health import LinkState
from evc.runtime.textfile import printable

_FIGURES = ("median", "p99", "max")
_SEVERITIES = {"warning": "yellow", "error": "red"}


def dashboard(report: RackReport) -> RenderableType:
    verdict = ("all is up", "bold green") if report.ok else ("DOWN", "bold red")
    parts: list[RenderableType] = [Text.assemble((f"Train {report.train}: ", "bold"), verdict)]
    parts += [_text(f"  {fault}", "red") for fault in report.down]
    for name, process in report.processes.items():
        warnings = process.health.warnings if process.health else ()
        parts += [_text(f"  warning: {name}: {warning}", "yellow") for warning in warnings]
    if report.mode is not None:
        parts += ["", _onboard(report)]
    if report.broker_up:
        parts += ["", _processes(report)]
    if report.recent:
        parts += ["", Text("Recent events (UTC)", "bold")]
        parts += [
            _text(f"{notice.time[11:19]}  {notice.message}", _SEVERITIES.get(notice.severity, ""))
            for notice in report.recent
        ]
    return Group(*parts)


def _text(value: object, style: str = "") -> Text:
    """Never read as Rich's markup or by the terminal: a notice may quote the trackside."""
    return Text(printable(value), style)


def _onboard(report: RackReport) -> Table:
    permitted = "" if report.permitted_kmh is None else f", permitted {report.permitted_kmh:.0f}"
    brake = "EMERGENCY" if report.emergency_brake else "service" if report.service_brake else "off"
    reasons = f": {', '.join(report.brake_reasons)}" if report.brake_reasons else ""
    spool = "unknown" if report.spool_depth is None else report.spool_depth
    rows = {
        "Mode": _text(f"{report.mode}, level {report.level or 'unknown'}"),
        "Speed": _text(f"{report.speed_kmh:.0f} km/h{permitted}"),
        "Brake": _text(brake + reasons, "" if brake == "off" else "bold red"),
    }
    if "jru" in report.processes:
        rows["Records"] = _text(f"{report.outbox_depth} in the outbox, {spool} in the spool")
    if (health := report.processes[topics.EVC].health) is not None and "lateness_p99_ms" in health.gauges:
        cycles, missed = health.counters["cycles"], health.counters["missed_deadlines"]
        rows["Cycles"] = _text(f"{cycles} of {health.gauges['period_ms']:.0f} ms, {missed} missed")
        for label, name in (("Cycle time", "cycle_time"), ("Lateness", "lateness")):
            figures = (f"{kind} {health.gauges.get(f'{name}_{kind}_ms', 0):.2f}" for kind in _FIGURES)
            rows[label] = _text(f"{', '.join(figures)} ms")
    table = Table.grid(padding=(0, 2))
    for label, value in rows.items():
        table.add_row(Text(label, "bold"), value)
    return table


def _processes(report: RackReport) -> Table:
    table = Table("Process", "State", "PID", "Up for", "MB", "Links", box=None, pad_edge=False)
    table.add_row("broker", Text("up", "green"))
    for name, process in report.processes.items():
        table.add_row(name, *_process(process))
    return table


def _process(process: ProcessReport) -> list[RenderableType]:
    if (health := process.health) is None:
        return [Text("down", "bold red")]
    links = []
    for name, link in health.links.items():
        if link.state is LinkState.UP:
            links.append(_text(f"{name} up", "green"))
        else:
            links.append(
                _text(f"{name} {link.state}", "red") if link.wanted else _text(f"{name} idle", "dim")
            )
    minutes, seconds = divmod(int(health.uptime_s), 60)
    return [
        Text("up", "green") if process.up else Text("starting", "yellow"),
        str(health.pid),
        f"{minutes // 60}:{minutes % 60:02}:{seconds:02}",
        f"{health.rss_mb:.0f}",
        Text(", ").join(links),
    ]
