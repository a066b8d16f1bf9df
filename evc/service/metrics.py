"""`/metrics` for Prometheus and `/health`, for the whole rack, served beside the cycle."""

import contextlib
import logging
import re
import socket
import threading
import time
from collections.abc import Callable, Iterator
from http import HTTPStatus
from typing import Any

import msgspec
from prometheus_client import CollectorRegistry, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector
from waitress import wasyncore
from waitress.server import TcpWSGIServer

from evc.bus.overview import Overview, RackReport
from evc.bus.process import Context
from evc.errors import InputError
from evc.language.modes import Level, Mode
from evc.ports.health import LinkState
from evc.runtime.address import HostPort, network_remedy

MAX_CLIENTS = 64
"""The oldest connection that waits for no answer makes room for a new one."""
IDLE_S = 5
MAX_REQUEST_BYTES = 2**14
PAUSE_S = 0.02
"""Before each answer: requests share the interpreter with the cycle, so their rate is bounded."""
TURN_PAUSE_S = 0.002
"""The same for connections and bytes that never make a request."""

_TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8"
_NAME = re.compile(r"[a-z][a-z0-9_]*")


@contextlib.contextmanager
def serving(context: Context[Any], place: HostPort) -> Iterator[None]:
    # A scrape is no event, and neither is a client that goes away.
    logging.getLogger("waitress.queue").disabled = True
    try:
        server = _Server(place, Overview(context.config, context.bus).report)
    except OSError as error:
        cause = f"cannot listen on {place}: {network_remedy(error)}"
        raise InputError(f"{context.config.path}: monitoring.listen: {cause}") from None
    stop = threading.Event()

    def serve() -> None:
        try:
            server.serve_until(stop)
        except Exception as error:
            context.log.error("monitoring_failed", message=repr(error), exc_info=error)
            context.monitor.link("monitoring", False, detail=repr(error))

    thread = threading.Thread(target=serve, name="metrics", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(1)


def exposition(report: RackReport) -> bytes:
    registry = CollectorRegistry(auto_describe=False)
    registry.register(_Snapshot(report))
    return generate_latest(registry)


class _Snapshot(Collector):
    def __init__(self, report: RackReport) -> None:
        self._report = report
        self._families: dict[str, GaugeMetricFamily | CounterMetricFamily] = {}

    def collect(self) -> list[Metric]:
        report = self._report
        self._add("rack_ok", "1 if nothing is down.", report.ok)
        self._add("broker_up", "1 if the EVC is connected to the broker.", report.broker_up)
        if report.mode is not None:
            for mode in Mode:
                self._add("mode", "1 for the current mode.", mode is report.mode, mode=mode)
            for level in Level:
                self._add("level", "1 for the current level.", level is report.level, level=level)
        self._add("speed_kmh", "The estimated speed.", report.speed_kmh)
        self._add("permitted_kmh", "The permitted speed.", report.permitted_kmh)
        self._add("brake", "1 if the brake is commanded.", report.emergency_brake, brake="emergency")
        self._add("brake", "1 if the brake is commanded.", report.service_brake, brake="service")
        for name, process in report.processes.items():
            self._add("process_up", "1 if the process is ready and heard.", process.up, process=name)
            if (health := process.health) is None:
                continue
            self._add("process_uptime_seconds", "Since its start.", health.uptime_s, process=name)
            self._add("process_resident_bytes", "Resident memory.", health.rss_mb * 1e6, process=name)
            self._add("process_cpu_seconds_total", "User and system time.", health.cpu_s, process=name)
            for link, seen in health.links.items():
                self._add("link_up", "1 if heard.", seen.state is LinkState.UP, process=name, link=link)
                self._add(
                    "link_wanted", "0 if its silence is no fault.", seen.wanted, process=name, link=link
                )
            for key, count in health.counters.items():
                self._add(f"{key}_total", "Since the process started.", count, process=name)
            for key, value in health.gauges.items():
                if key.endswith("_ms"):
                    key, value = f"{key.removesuffix('_ms')}_seconds", round(value / 1000, 9)
                elif key.endswith("_s"):
                    key = f"{key.removesuffix('_s')}_seconds"
                self._add(key, "As the process reports it.", value, process=name)
        return list(self._families.values())

    def _add(self, name: str, meaning: str, value: float | None, **labels: str) -> None:
        if value is None or not _NAME.fullmatch(name):
            return
        if name not in self._families:
            kind = CounterMetricFamily if name.endswith("_total") else GaugeMetricFamily
            self._families[name] = kind(f"evc_{name}", meaning, labels=["train", *labels])
        self._families[name].add_metric([self._report.train, *map(str, labels.values())], value)


class _Server(TcpWSGIServer):  # type: ignore[misc]
    def __init__(self, place: HostPort, report: Callable[[], RackReport]) -> None:
        self._report = report
        self._sockets: dict[int, Any] = {}
        family = socket.AF_INET6 if ":" in place.host else socket.AF_INET
        listener = socket.create_server((place.host, place.port), family=family)
        super().__init__(
            self._answer,
            self._sockets,
            _sock=listener,
            bind_socket=False,
            threads=1,
            ident="evc",
            connection_limit=2 * MAX_CLIENTS,
            channel_timeout=IDLE_S,
            cleanup_interval=1,
            max_request_header_size=MAX_REQUEST_BYTES,
            max_request_body_size=MAX_REQUEST_BYTES,
            log_socket_errors=False,
        )

    def serve_until(self, stop: threading.Event) -> None:
        try:
            while not stop.wait(TURN_PAUSE_S):
                wasyncore.loop(0.25, use_poll=True, map=self._sockets, count=1)
        finally:
            self.task_dispatcher.shutdown(timeout=0.5)
            wasyncore.close_all(self._sockets)

    def handle_accept(self) -> None:
        idle = [channel for channel in self.active_channels.values() if not channel.requests]
        if idle and len(self.active_channels) >= MAX_CLIENTS:
            idle[0].handle_close()
        super().handle_accept()

    def _answer(self, request: dict[str, Any], start: Callable[..., object]) -> list[bytes]:
        time.sleep(PAUSE_S)
        method, path = request["REQUEST_METHOD"], request["PATH_INFO"]
        if method not in ("GET", "HEAD"):
            status, kind, body = HTTPStatus.NOT_IMPLEMENTED, "text/plain", b"There are GET and HEAD.\n"
        elif path == "/metrics":
            status, kind, body = HTTPStatus.OK, _TEXT_FORMAT, exposition(self._report())
        elif path == "/health":
            report = self._report()
            status = HTTPStatus.OK if report.ok else HTTPStatus.SERVICE_UNAVAILABLE
            kind, body = "application/json", msgspec.json.encode(report) + b"\n"
        else:
            status, kind, body = HTTPStatus.NOT_FOUND, "text/plain", b"There are /metrics and /health.\n"
        headers = {
            "Content-Type": kind,
            "Content-Length": str(len(body)),
            "X-Content-Type-Options": "nosniff",
        }
        start(f"{status.value} {status.phrase}", list(headers.items()))
        return [] if method == "HEAD" else [body]
