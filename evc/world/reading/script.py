"""Reads steps that a program gives as data, for a scenario that is already running."""

from collections.abc import Sequence
from pathlib import Path

from evc.language.version import Version
from evc.runtime.convert import KeyPath, dotted
from evc.world.radio_watch import check_step
from evc.world.reading import check_fitted
from evc.world.reading.document import Document
from evc.world.reading.line import LineReader
from evc.world.reading.steps import StepReader
from evc.world.scenario import Line, Scenario
from evc.world.steps import Step


class _Given(Document):
    """It has no text, and so no lines."""

    def __init__(self, source: str, numbered: bool) -> None:
        self.source, self._numbered = source, numbered

    def line(self, path: KeyPath) -> int:
        return 0

    def place(self, path: KeyPath) -> str:
        step = f"step {path[1] + 1}" if self._numbered and path[1:] and isinstance(path[1], int) else ""
        return ": ".join(filter(None, (self.source, step, dotted(path[2:])))) or "the step"


class _Laid(LineReader):
    """Answers for a track that has been read before."""

    def __init__(self, document: Document, line: Line, envelope: Version) -> None:
        super().__init__(
            document, Path(), {"nid_c": line.nid_c, "version": str(line.version)}, envelope=envelope
        )
        self._line, self.rbc_versions = line, dict(line.rbc_versions)

    def nid_lrbg(self, nid_bg: int) -> int:
        countries = [site.nid_c for site in self._line.sites if site.nid_bg == nid_bg]
        return (countries[0] if countries and self.nid_c not in countries else self.nid_c) << 14 | nid_bg

    def signal_names(self) -> list[str]:
        layout = self._line.layout
        return [] if layout is None else [signal.name for signal in layout.route.signals]


def read_script(scenario: Scenario, data: Sequence[object], source: str = "") -> tuple[Step, ...]:
    """Raises InputError, which starts with `source`."""
    document = _Given(source, numbered=bool(source) or len(data) > 1)
    reader = StepReader(document, _Laid(document, scenario.line, Version.parse(scenario.onboard.envelope)))
    script = tuple(reader.read(index, step) for index, step in enumerate(data))
    for step in script:
        check_fitted(document, scenario.onboard, step)
        check_step(scenario, step, document.place(("steps", step.number - 1, step.key)))
    return script
