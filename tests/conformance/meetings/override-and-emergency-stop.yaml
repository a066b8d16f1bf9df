title: An unconditional emergency stop trips the train during override, and ends that
clauses: ["4.6.3 [20]", "5.8.4.1"]
track:
  groups:
    - {nid_bg: 1, at_m: 10}
steps:
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=32767"}
  - expect: {ack: SR}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 25}
  - stop: true
  - driver: override
  - radio: {message: 16, fields: "NID_EM=1"}
  - expect: {mode: TR, override: false}
