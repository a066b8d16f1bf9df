title: Override lasts through level 0, and lets the train back into level 1 without an MA
clauses: ["4.6.3 [44]"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=0 L_ACKLEVELTR=0 N_ITER=0"
    - nid_bg: 2
      at_m: 50
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0"
steps:
  - start_mission: {level: "1"}
  - driver: override
  - move: {to_m: 20, speed_kmh: 25}
  - driver: acknowledge
  - expect: {mode: UN, override: true, ceiling_kmh: 30}
  - move: {to_m: 60, speed_kmh: 25}
  - expect: {level: "1", mode: SR, override: true}
