"""The scenario's driver, who acts only on what the display offers."""

from collections.abc import Generator

from msgspec.structs import replace

from evc.language.modes import Level, Mode
from evc.ports.display import Prompt
from evc.ports.driver import (
    Acknowledge,
    Action,
    DriverAction,
    EnterDriverId,
    EnterNtcData,
    EnterRbc,
    EnterSrData,
    EnterTrainData,
    EnterTrainNumber,
    Press,
    SelectLevel,
)
from evc.ports.radio import Peer
from evc.ports.vehicle import Cab, Direction
from evc.world.stage import Cycles, Stage, StepFailed
from evc.world.steps import DriverStep, StartMission

DRIVER_ID = "1234"
TRAIN_NUMBER = "5678"
RBC_NUMBER = "1001"
MA_REQUEST = 132

OFFER_S = 0.25
"""Standstill is recognised within 0.2 s, and offers follow it."""
ACK_GAP_S = 1.1
PROCEDURE_S = 180.0
"""Longer than three calls to an RBC, or the end of a session with one that does not answer, can take."""
ENTRY_S = 30.0
"""For the harness to enter one action, through a DMI if there is one."""


def act(stage: Stage, step: DriverStep) -> Cycles:
    if step.offer is None:
        yield from acknowledge(stage)
        # A level 2 that was selected into a trip asks for its RBC only in PT (5.10.3.15.2).
        if stage.status.mode is Mode.PT and stage.display.prompt is Prompt.RADIO_DATA:
            yield from _enter_rbc(stage)
    elif step.level is not None:
        yield from _select_level(stage, SelectLevel(step.level, step.ntc))
    elif step.train_data is not None:
        stage.train_data = replace(stage.train_data, **step.train_data)
        yield from _enter(stage, step.offer, EnterTrainData(stage.train_data))
    else:
        yield from _enter(stage, step.offer, _entry(step.offer, step))


def _entry(offer: Action, step: DriverStep) -> DriverAction:
    if step.sr is not None:
        return EnterSrData(step.sr.speed_kmh, step.sr.distance_m)
    return step.entry or Press(offer)


def refuse(stage: Stage, step: DriverStep) -> Cycles:
    """Fail if the action is on offer once the earlier steps have had their effect."""
    if stage.patience_s:
        yield from stage.until(lambda: not _offered(stage, step), stage.patience_s)
    yield from stage.cycle()
    if _offered(stage, step):
        raise StepFailed(f"expected {step.offer or 'acknowledge'} to be refused, observed it on offer")


def _offered(stage: Stage, step: DriverStep) -> bool:
    if step.offer is None:
        return bool(stage.status.ack)
    if step.level is not None and SelectLevel(step.level, step.ntc) not in stage.display.entries.levels:
        return False
    return step.offer in stage.display.offered


def acknowledge(stage: Stage) -> Cycles:
    yield from stage.until(lambda: stage.status.ack, OFFER_S + stage.patience_s)
    if stage.status.ack:
        yield from stage.until(lambda: stage.display.ack, ACK_GAP_S + stage.patience_s)
    request = stage.display.ack
    if request is None:
        raise StepFailed(f"expected a request to acknowledge, observed none in {stage.status.mode}")
    yield from _perform(stage, Acknowledge(request.id))


def start_mission(stage: Stage, step: StartMission) -> Cycles:
    """5.4, from the closed or open cab to the first mode of the mission."""
    if stage.train.inputs.cab not in (Cab.CLOSED, Cab(step.cab)):
        stage.train.set_inputs(cab=Cab.CLOSED)
        yield from stage.cycle()
        yield from stage.until(lambda: not stage.display.indications.cab_open, stage.patience_s)
    stage.train.set_inputs(cab=Cab(step.cab), direction=Direction.FORWARD)
    yield from stage.cycle()
    yield from _enter(stage, Action.DRIVER_ID, EnterDriverId(DRIVER_ID), PROCEDURE_S)
    yield from _set_level(stage, SelectLevel(step.level, step.ntc))
    yield from _enter(stage, Action.TRAIN_DATA, EnterTrainData(stage.train_data), PROCEDURE_S)
    yield from _enter_ntc_data(stage)
    yield from _enter(stage, Action.TRAIN_NUMBER, EnterTrainNumber(TRAIN_NUMBER), PROCEDURE_S)
    if not step.start:
        yield from stage.until(lambda: stage.display.prompt is not Prompt.WAIT, OFFER_S + stage.patience_s)
        return
    mode, requests = stage.status.mode, stage.trackside.counts[MA_REQUEST]
    yield from _enter(stage, Action.START, Press(Action.START), PROCEDURE_S)
    patience_s = OFFER_S + stage.patience_s
    if step.level is Level.L2:
        if not (yield from stage.until(lambda: stage.trackside.counts[MA_REQUEST] > requests, patience_s)):
            raise StepFailed("expected an MA request after Start, observed none")
        return
    while stage.status.mode is mode:
        yield from acknowledge(stage)


def _enter_ntc_data(stage: Stage) -> Cycles:
    """Validate what each STM proposes, or else its first choice. An STM that asks again is skipped."""
    served = set()
    while Action.SKIP_NTC_DATA in stage.display.offered:
        entry = stage.display.national and stage.display.national.entry
        if not entry:
            yield from stage.cycle()
            continue
        if stage.display.ack is not None:
            yield from acknowledge(stage)
            continue
        values = tuple((each.nid_data, each.value or "".join(each.choices[:1])) for each in entry.fields)
        possible = entry.nid_stm not in served and all(value for _, value in values)
        served.add(entry.nid_stm)
        yield from _perform(
            stage, EnterNtcData(entry.nid_stm, values) if possible else Press(Action.SKIP_NTC_DATA)
        )


def _set_level(stage: Stage, level: SelectLevel) -> Cycles:
    """A valid stored level is not asked for, and is entered only if the mission needs another."""
    yield from _procedure(stage)
    display = stage.display
    if display.prompt is Prompt.LEVEL or display.indications.level != level:
        yield from _select_level(stage, level)
    elif level.level is Level.L2 and not _with_rbc_1(stage):
        yield from _enter_rbc(stage)
    yield from _procedure(stage)


def _procedure(stage: Stage) -> Generator[None, None, bool]:
    return stage.until(lambda: stage.display.prompt is not Prompt.WAIT, PROCEDURE_S)


def _select_level(stage: Stage, level: SelectLevel) -> Cycles:
    yield from _await_offer(stage, Action.LEVEL, OFFER_S)
    levels = stage.display.entries.levels
    if level not in levels:
        names = ", ".join(_level_name(each) for each in levels)
        raise StepFailed(f"expected level {_level_name(level)} on offer, observed {names}")
    yield from _perform(stage, level)
    if level.level is Level.L2 and stage.status.mode is not Mode.TR:
        yield from _procedure(stage)
        if stage.display.prompt is Prompt.RADIO_DATA or not _with_rbc_1(stage):
            yield from _enter_rbc(stage)


def _with_rbc_1(stage: Stage) -> bool:
    """The on-board calls its last RBC by itself, which may be another."""
    line = stage.scenario.line
    return stage.status.session and Peer(line.nid_c, line.nid_rbc) in stage.trackside.connected


def _level_name(level: SelectLevel) -> str:
    return str(level.level) if level.ntc is None else f"NTC {level.ntc}"


def _enter_rbc(stage: Stage) -> Cycles:
    line = stage.scenario.line
    yield from _enter(stage, Action.RBC_DATA, EnterRbc(line.nid_c, line.nid_rbc, RBC_NUMBER))


def _enter(stage: Stage, offer: Action, action: DriverAction, wait_s: float = OFFER_S) -> Cycles:
    yield from _await_offer(stage, offer, wait_s)
    yield from _perform(stage, action)


def _await_offer(stage: Stage, offer: Action, wait_s: float) -> Cycles:
    if not (yield from stage.until(lambda: offer in stage.display.offered, wait_s + stage.patience_s)):
        offered = ", ".join(stage.display.offered) or "nothing"
        raise StepFailed(f"expected {offer} on offer, observed {offered} in {stage.status.mode}")


def _perform(stage: Stage, action: DriverAction) -> Cycles:
    before = _dialogue(stage)
    stage.actions.append(action)
    yield from stage.cycle()
    if not (yield from stage.until(lambda: not stage.actions, ENTRY_S)):
        raise StepFailed(f"expected the DMI to take {type(action).__name__}, observed no answer")
    yield from stage.until(lambda: _dialogue(stage) != before, stage.patience_s)


def _dialogue(stage: Stage) -> object:
    """All that an action of the driver can change on the display."""
    display = stage.display
    return (
        display.offered,
        display.prompt,
        display.ack,
        display.indications,
        display.entries,
        display.texts,
        display.national,
    )
