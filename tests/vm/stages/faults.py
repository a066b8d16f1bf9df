"""Killed and frozen processes, a reboot and a power cut, each while the train runs."""

from evc.service.journal.writer import FLUSH_S
from tests.vm import stored
from tests.vm.board import PERIOD_MS, braked_while_moving
from tests.vm.host import say
from tests.vm.journal import Journal

DISK_S = 0.5
"""Allowed for writing and syncing one batch of the journal."""


def run(bench):
    board = bench.board()
    board.cruise()
    anchor = stored.verify_recorder(board)
    for fault in (kill_the_gateway, freeze_the_broker, freeze_the_evc, reboot, cut_the_power):
        say(fault.__name__.replace("_", " "))
        journal = Journal(board)
        fault(board, journal)
        board.until_moving()
        anchor = stored.verify_recorder(board, anchor)
        assert stored.onboard_data(board).position is not None
        assert journal.events("evc", "stored_data_damaged") == []


def signal(board, journal, unit, name):
    board.run(f"systemctl kill --kill-whom=main --signal={name} {unit}")
    braked_while_moving(journal)


def kill_the_gateway(board, journal):
    signal(board, journal, "evc-gateway@tiu", "KILL")
    journal.until("evc-tiu-emulator", "brake_for_silence")


def freeze_the_broker(board, journal):
    signal(board, journal, "evc-mosquitto", "STOP")
    journal.until("evc-tiu", "brake_for_silence")


def freeze_the_evc(board, journal):
    signal(board, journal, "evc", "STOP")
    journal.until("evc", "ready")
    assert any("Watchdog timeout" in line for line in journal.lines("systemd"))
    assert any("evc/cli/run.py" in line for line in journal.lines("evc")), journal.lines("evc")
    board.until_rack("the EVC to be back in SB", lambda rack: rack["ok"] and rack["mode"] == "SB")
    started_from_stored_data(board)
    board.cruise()


def reboot(board, journal):
    outage(board, journal, lambda: board.shut_down("reboot"))


def cut_the_power(board, journal):
    name = stored.journal_names(board)[-1]
    last_command_s = outage(board, journal, board.cut_power)
    file = stored.journal_file(board, name)
    *_, (last, _) = file.cycles()
    lost_s = last_command_s - (file.start.epoch_s + last.time_s)
    say(f"the journal ends {lost_s:.2f} s before the last command")
    assert file.cut_short and lost_s < FLUSH_S + PERIOD_MS / 1000 + DISK_S


def outage(board, journal, switch_off):
    """Gives the guest's time of the last frame before it."""
    with board.wire.vehicle() as braking:
        board.until("the vehicle outside to be released", lambda: braking[-1:] == [False])
        seen = len(braking)
        switch_off()
        last_s = board.wire.frames()[-1][0]
        board.power_on()
        journal.until("evc", "ready")
        assert braking[seen : seen + 1] == [True], braking
        board.until_moving()
        board.until("the vehicle outside to be released again", lambda: braking[-1:] == [False])
    started_from_stored_data(board)
    return last_s


def started_from_stored_data(board):
    assert stored.journal_file(board, stored.journal_names(board)[-1]).start.stored.position is not None
