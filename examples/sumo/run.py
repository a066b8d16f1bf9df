"""Eclipse SUMO moves a train, and the on-board supervises and brakes it. Usage: run.py [--without-etcs]

It needs `pip install -e ".[sumo]"`. SUMO's track is that of ../line.yaml, but with neither its speed limits
nor its signals, so SUMO's driver runs at full power towards signal B, which is at danger.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import sumo

try:
    import libsumo as traci  # TraCI inside this process
except ImportError:
    import traci

    print("without libsumo, SUMO listens on every network interface until it is connected", file=sys.stderr)

HERE = Path(__file__).parent
STEP_S = 0.1
START_S = 5.0
"""For the start of mission."""
START_M = 250.0
"""Where on SUMO's track the front of the train stands at first."""
SERVICE_BRAKE_MPS2, EMERGENCY_BRAKE_MPS2 = 0.8, 1.2


def start_sumo(folder):
    network = folder / "line.net.xml"
    plain = ["--node-files", HERE / "line.nod.xml", "--edge-files", HERE / "line.edg.xml"]
    offline = ["--xml-validation", "never"]
    netconvert = Path(sumo.SUMO_HOME, "bin", "netconvert")
    subprocess.run([netconvert, *plain, *offline, "-o", network], check=True, stdout=subprocess.DEVNULL)
    options = [
        "-n",
        network,
        "-r",
        HERE / "train.rou.xml",
        "--step-length",
        STEP_S,
        "--no-step-log",
        *offline,
    ]
    traci.start([str(each) for each in (Path(sumo.SUMO_HOME, "bin", "sumo"), *options)])
    traci.simulationStep()


def run(evc, obey):
    def ask(**request):
        print(json.dumps(request), file=evc.stdin, flush=True)
        return json.loads(evc.stdout.readline())

    etcs = ask(time_s=START_S, do=[{"signal": {"B": "danger"}}, {"start_mission": {"level": "1"}}])
    top_kmh, service_brakes = 0.0, 0
    while "train" in traci.vehicle.getIDList():
        before, speed_mps = etcs, traci.vehicle.getSpeed("train")
        etcs = ask(
            time_s=START_S + traci.simulation.getTime(),
            position_m=traci.vehicle.getLanePosition("train") - START_M,
            speed_kmh=speed_mps * 3.6,
        )
        top_kmh = max(top_kmh, etcs["speed_kmh"])
        service_brakes += etcs["service_brake"] and not before["service_brake"]
        if any(etcs[key] != before[key] for key in ("mode", "emergency_brake")):
            place = f"{etcs['position_m']:6.0f} m {etcs['speed_kmh']:4.0f} km/h"
            print(f"{place}  {etcs['mode']}" + "  emergency brake" * etcs["emergency_brake"])
        if etcs["mode"] == "TR" and not speed_mps:
            break
        if obey and etcs["brake"]:
            rate_mps2 = EMERGENCY_BRAKE_MPS2 if etcs["emergency_brake"] else SERVICE_BRAKE_MPS2
            traci.vehicle.setSpeed("train", max(0.0, speed_mps - rate_mps2 * STEP_S))
        else:
            # -1 hands the train back to SUMO's driver.
            traci.vehicle.setSpeed("train", speed_mps if obey and etcs["traction_cut_off"] else -1)
        traci.simulationStep()
    print(f"the service brake was commanded {service_brakes} times")
    print(f"ended at {etcs['position_m']:.0f} m and {etcs['speed_kmh']:.0f} km/h, at most {top_kmh:.0f} km/h")


if __name__ == "__main__":
    command = ["evc", "cosim", "--line", HERE.parent / "line.yaml"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as evc,
    ):
        start_sumo(Path(folder))
        try:
            run(evc, obey="--without-etcs" not in sys.argv)
        finally:
            traci.close()
