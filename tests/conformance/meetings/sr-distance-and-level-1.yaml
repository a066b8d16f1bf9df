title: The SR distance of the RBC stays supervised in level 1
clauses: ["4.9.1.4", "4.6.3 [42]"]
track:
  groups:
    - {nid_bg: 1, at_m: 10}
    - nid_bg: 2
      at_m: 40
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0"
steps:
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=32767"}
  - expect: {ack: SR}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 25}
  - radio: {message: 2, fields: "Q_SCALE=1 D_SR=50"}
  - move: {to_m: 60, speed_kmh: 25}
  - expect: {level: "1", mode: SR}
  - move: {to_m: 75, speed_kmh: 25}
  - expect: {mode: TR}
