"""A simulator in lockstep: its driver ignores every limit and signal, and ETCS stops the train."""

import json
import subprocess
from pathlib import Path

STEP_S = 0.1
command = ["evc", "cosim", "--line", Path(__file__).with_name("line.yaml")]
with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as evc:

    def ask(**request):
        print(json.dumps(request), file=evc.stdin, flush=True)
        return json.loads(evc.stdout.readline())

    time_s, position_m, speed_mps = 5.0, 0.0, 0.0
    etcs = ask(time_s=time_s, do=[{"signal": {"B": "danger"}}, {"start_mission": {"level": "1"}}])
    while speed_mps > 0 or etcs["mode"] != "TR":
        acceleration = -1.2 if etcs["emergency_brake"] else -0.8 if etcs["service_brake"] else 0.5
        speed_mps = max(0.0, speed_mps + acceleration * STEP_S)
        time_s, position_m = time_s + STEP_S, position_m + speed_mps * STEP_S
        etcs = ask(time_s=time_s, position_m=position_m, speed_kmh=speed_mps * 3.6)
    print(f"tripped, and standing at {position_m:.0f} m after {time_s:.0f} s")
