"""How soon `evc cosim` gives its first answer, and how many requests it then answers in a second.

A client sends one request and waits for its answer, as a simulator does. Each request is one cycle of a
train in FS, at 80 km/h on a line with a signal every 1,500 m.
"""

import argparse
import contextlib
import json
import resource
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

STEP_S, SPEED_MPS = 0.05, 80 / 3.6
LINE = "length_m: {length_m}\nspeeds: [{{from_m: 0, kmh: 120}}]\n"


def requests(count):
    yield {"time_s": 5, "do": [{"start_mission": {"level": "1"}}]}
    position_m = 0.0
    for number in range(1, count + 1):
        speed_mps = min(SPEED_MPS, number * STEP_S * 0.2)
        position_m += speed_mps * STEP_S
        yield {"time_s": 5 + number * STEP_S, "position_m": position_m, "speed_kmh": speed_mps * 3.6}


def measure(line, count, tcp):
    first, *rest = [json.dumps(each).encode() + b"\n" for each in requests(count)]
    command = [sys.executable, "-m", "evc", "cosim", "--line", line, *(["--listen", "0"] if tcp else [])]
    pipe, used = subprocess.PIPE, resource.getrusage(resource.RUSAGE_CHILDREN)
    with contextlib.ExitStack() as stack:
        started_s = time.perf_counter()
        evc = stack.enter_context(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe))
        asking, answers = evc.stdin, evc.stdout
        if tcp:
            port = int(evc.stderr.readline().rpartition(b":")[2])
            client = stack.enter_context(socket.create_connection(("127.0.0.1", port)))
            asking = answers = stack.enter_context(client.makefile("rwb"))
        else:
            stack.callback(evc.wait)
            stack.callback(asking.close)

        def ask(request):
            asking.write(request)
            asking.flush()
            return answers.readline()

        ask(first)
        ready_s = time.perf_counter()
        last = json.loads([ask(request) for request in rest][-1])
        ended_s = time.perf_counter()
    assert (last["mode"], last["brake"]) == ("FS", False), last
    now = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu_s = now.ru_utime + now.ru_stime - used.ru_utime - used.ru_stime
    return ready_s - started_s, count / (ended_s - ready_s), cpu_s


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=20_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        line = Path(folder, "line.yaml")
        line.write_text(LINE.format(length_m=round(options.requests * STEP_S * SPEED_MPS) + 5000))
        for name, tcp in (("standard input", False), ("TCP", True)):
            runs = [measure(line, options.requests, tcp) for _ in range(options.runs)]
            first_s, rate, cpu_s = map(statistics.median, zip(*runs, strict=True))
            print(
                f"{name}: first answer {first_s:.2f} s, {rate:,.0f} requests/s, {cpu_s:.2f} s of CPU in all"
            )


if __name__ == "__main__":
    main()
