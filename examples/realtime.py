"""A simulator in real time, which speeds until ETCS brakes it. Usage: realtime.py PORT BALISES.jsonl"""

import json
import select
import socket
import sys
import time
from pathlib import Path

STEP_S = 0.1
balises = [json.loads(line) for line in Path(sys.argv[2]).read_text().splitlines()]
etcs, unread = {}, b""
position_m = speed_mps = 0.0
braked = False
with socket.create_connection(("127.0.0.1", int(sys.argv[1]))) as hub:
    hub.sendall(b"register(etcs::*)\n")
    while speed_mps > 0 or not braked:
        time.sleep(STEP_S)
        while select.select([hub], [], [], 0)[0]:
            *lines, unread = (unread + (hub.recv(4096) or sys.exit("the hub has gone"))).split(b"\n")
            etcs.update(line.decode().split("=") for line in lines if b"=" in line)
        if etcs.get("etcs::mode") not in ("0", "3") and not speed_mps:  # neither FS nor SR yet
            continue
        braked = braked or "true" in (etcs["etcs::emergency"], etcs["etcs::fullbrake"])
        speed_mps = max(0.0, speed_mps + (-1.5 if braked else 1.0) * STEP_S)
        position_m += speed_mps * STEP_S
        told = [f"speed={speed_mps * 3.6:.1f}"]
        while balises and balises[0]["position_m"] <= position_m:
            balise = balises.pop(0)
            bits = "".join(f"{byte:08b}" for byte in bytes.fromhex(balise["hex"]))
            told += [f"distance={balise['position_m']}", f"noretain(etcs::telegram={bits[:830]})"]
        hub.sendall("\n".join([*told, f"distance={position_m:.2f}\n"]).encode())
print(f"braked to a stand at {position_m:.0f} m, in mode {etcs['etcs::mode']}")
