"""CAN at its real bit rate with the default queue; a missing acknowledgement; the interface down and up."""

from tests.vm.board import braked_while_moving
from tests.vm.host import say
from tests.vm.journal import Journal

# QEMU's cards send in no time. To netem a frame is 128 bits, as on the wire, and each card gets half the bus.
PACED = "netem rate 125kbit limit 10"
HELD = "plug limit 160"
"""Ten frames, which stay in the queue as they do while no other node acknowledges."""
_AREAS = [f"D_TRACKCOND=1 L_TRACKCOND=2500 M_TRACKCOND={kind}" for kind in (5, 6, 7, 8, 10) * 3]
CONDITIONS = f"68: Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 {_AREAS[0]} N_ITER=14 {' '.join(_AREAS[1:])}"
LONG_FRAMES = 25
LONG_MESSAGES = 5


def run(bench):
    board = bench.board()
    assert board.run("cat /sys/class/net/can[01]/tx_queue_len").split() == ["10", "10"]
    board.run(f"for card in can0 can1; do tc qdisc replace dev $card root {PACED}; done")
    board.cruise(CONDITIONS)
    long_messages_cross(board)

    say("no acknowledgement")
    journal = Journal(board)
    board.run(f"tc qdisc del dev can0 root; tc qdisc add dev can0 root {HELD}")
    braked_while_moving(journal)
    journal.until("evc-tiu", "can_send_error")
    board.run("tc qdisc change dev can0 root plug release_indefinite")
    recovers(board, journal)

    say("the interface goes down")
    journal = Journal(board)
    board.run(f"tc qdisc replace dev can0 root {PACED}; ip link set can0 down")
    braked_while_moving(journal)
    assert any("ip link set can0 up" in line for line in journal.lines("evc-tiu")), journal.lines("evc-tiu")
    board.run("ip link set can0 up")
    recovers(board, journal)
    board.run("for card in can0 can1; do tc qdisc del dev $card root; done")


def long_messages_cross(board):
    say("messages that are longer than the queue")
    journal, before = Journal(board), len(board.wire.frames())

    def lengths():
        messages = []
        for _, identifier, data in board.wire.frames()[before:]:
            if identifier == 0x201 and data[0] >> 4 == 1:
                messages.append((int.from_bytes(data[:2]) & 0xFFF, []))
            elif identifier == 0x201 and data[0] >> 4 == 2 and messages:
                messages[-1][1].append(data[0] & 15)
        for size, numbers in messages[:-1]:
            assert numbers == [number % 16 for number in range(1, size // 7 + 1)], (size, numbers)
        return [len(numbers) for _, numbers in messages[:-1]]

    board.until("long messages", lambda: sum(n >= LONG_FRAMES for n in lengths()) >= LONG_MESSAGES)
    assert journal.events("evc-tiu", "can_send_error") == journal.events("evc-tiu-emulator", "brakes") == []


def recovers(board, journal):
    released = journal.until("evc-tiu-emulator", "brakes", "^released")
    assert released.endswith(" 0.0 km/h"), released
    board.until_moving()
    # Commands that were held back must not release the brake for a moment.
    assert [said.split()[0] for said in journal.events("evc-tiu-emulator", "brakes")].count("released") == 1
