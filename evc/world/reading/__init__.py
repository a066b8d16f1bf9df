"""Reads and checks a scenario file (docs/scenarios.md). Every fault is an InputError with its line."""

from pathlib import Path
from typing import Annotated, Any

from msgspec import Meta, Struct
from msgspec.structs import replace

from evc.errors import InputError
from evc.language.envelope import EnvelopeName
from evc.language.version import Version
from evc.ports.settings import OnboardSettings
from evc.ports.train import TrainData
from evc.runtime.convert import KeyPath, convert, suggest
from evc.runtime.textfile import read_text
from evc.world.ato import Journey
from evc.world.reading import line_file
from evc.world.reading.document import Document
from evc.world.reading.line import LineReader
from evc.world.reading.steps import StepReader
from evc.world.scenario import Scenario
from evc.world.steps import Ride, SetAto, Step
from evc.world.stm import Behaviour, Profiles

_FITTINGS = ("antenna_m", "ntc", "stm", "stm_table", "brakes")
"""The `train` keys that are settings of the on-board, and not Train Data."""
_ODOMETRY = "odometry_error_percent"
_BTM_DELAY = "btm_delay_s"


class _File(Struct):
    title: Any = None
    clauses: Any = None
    source: Any = None
    notes: Any = None
    train: dict[str, Any] | None = None
    onboard: dict[str, Any] | None = None
    track: Any = None
    ato: Journey = Journey()
    stms: Profiles = ()
    steps: list[Any] | None = None


def load_scenario(path: Path, *, needs_steps: bool = True, envelope: EnvelopeName | None = None) -> Scenario:
    """Without `needs_steps`, a file may describe only a train and a track. A line file brings its steps.

    `envelope` takes the place of the file's.
    """
    return parse_scenario(read_text(path), str(path), path.parent, needs_steps=needs_steps, envelope=envelope)


def parse_scenario(
    text: str,
    source: str = "scenario",
    folder: Path = Path(),
    *,
    needs_steps: bool = True,
    envelope: EnvelopeName | None = None,
) -> Scenario:
    """`source` names the text in errors; the files that it names are looked for in `folder`."""
    document = Document(text, source)
    if document.data is None:
        raise InputError(f"{source}: line 1: the file is empty; a scenario needs steps")
    if line_file.is_line_file(document.data):
        return line_file.as_scenario(document, folder, envelope)
    file: _File = document.convert(document.data, _File, ())
    train = file.train or {}
    onboard = _onboard(document, train, file.onboard or {})
    if envelope is not None:
        onboard = replace(onboard, envelope=envelope)
    percent = Annotated[float, Meta(ge=0, le=100)]
    delay = Annotated[float, Meta(ge=0, le=60)]
    line = _line(document, folder, file.track, Version.parse(onboard.envelope))
    if needs_steps and not file.steps:
        raise document.error(("steps",), "a scenario needs at least one step")
    steps = StepReader(document, line)
    clauses = file.clauses if isinstance(file.clauses, list) else [file.clauses]
    scenario = Scenario(
        source,
        " ".join(str(file.title or Path(source).stem).split()),
        tuple(str(clause) for clause in clauses if clause is not None),
        onboard,
        document.convert(train.get(_ODOMETRY, 1.0), percent, ("train", _ODOMETRY)),
        line.read(),
        tuple(steps.read(index, step) for index, step in enumerate(file.steps or ())),
        file.ato,
        file.stms,
        document.convert(train.get(_BTM_DELAY, 0.0), delay, ("train", _BTM_DELAY)),
    )
    for index, profile in enumerate(file.stms):
        _check_installed(document, onboard, profile.nid_stm, ("stms", index))
    for step in scenario.steps:
        check_fitted(document, onboard, step)
    return scenario


def check_fitted(document: Document, onboard: OnboardSettings, step: Step) -> None:
    """Refuse a step for an STM or an ATO that the train does not have."""
    path = ("steps", step.number - 1, step.key)
    if isinstance(step.effect, Behaviour):
        _check_installed(document, onboard, step.effect.nid_stm, path)
    if isinstance(step.effect, Ride | SetAto) and not onboard.ato:
        raise document.error(path, "needs `ato: true` under `onboard`")


def _check_installed(document: Document, onboard: OnboardSettings, nid_stm: int, path: KeyPath) -> None:
    if nid_stm not in onboard.stm:
        raise document.error((*path, "nid_stm"), f"is not installed; add `stm: [{nid_stm}]` under `train`")


def _line(document: Document, folder: Path, track: object, envelope: Version) -> LineReader:
    """`track` may name another scenario, which has the track written out."""
    if isinstance(track, str):
        path = folder / track
        try:
            text = read_text(path)
        except InputError as error:
            raise document.error(("track",), str(error)) from None
        if line_file.is_line_file((named := Document(text, str(path))).data):
            raise document.error(("track",), "names a line file, which goes as `track: {line: PATH}`")
        document, folder = named, path.parent
        track = document.convert(document.data, _File, ()).track
    data: dict[str, Any] = document.convert(track, dict[str, Any] | None, ("track",)) or {}
    if data.get("line") is not None:
        return line_file.of_scenario(document, folder, data, envelope)
    return LineReader(document, folder, data, envelope=envelope)


def _onboard(document: Document, train: dict[str, Any], onboard: dict[str, Any]) -> OnboardSettings:
    known = (*TrainData.__struct_fields__, *_FITTINGS, _ODOMETRY, _BTM_DELAY)
    for key in train:
        if key not in known:
            raise document.error(("train", key), f"unknown key; {suggest(key, known)}")
    given = {key: train[key] for key in _FITTINGS if key in train}
    if data := {key: value for key, value in train.items() if key in TrainData.__struct_fields__}:
        given["train"] = data
    for key in given.keys() & onboard.keys():
        raise document.error(("onboard", key), "is also given under `train`")

    def place(path: KeyPath) -> str:
        if not path or path[0] not in given:
            return document.place(("onboard", *path))
        return document.place(path if path[0] == "train" else ("train", *path))

    return convert(onboard | given, OnboardSettings, place)
