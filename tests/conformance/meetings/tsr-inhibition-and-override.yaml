title: Entering SR ends the inhibition of TSRs from balises
clauses: ["4.10.1.3", "3.11.5.13"]
track:
  groups:
    - {nid_bg: 1, at_m: 10}
    - nid_bg: 2
      at_m: 30
      packets:
        - "65: Q_DIR=1 Q_SCALE=1 NID_TSR=1 D_TSR=0 L_TSR=500 Q_FRONT=1 V_TSR=2"
    - nid_bg: 3
      at_m: 70
      packets:
        - "65: Q_DIR=1 Q_SCALE=1 NID_TSR=2 D_TSR=0 L_TSR=500 Q_FRONT=1 V_TSR=4"
steps:
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=32767"}
  - expect: {ack: SR}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 25}
  - radio:
      message: 3
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
        - "64: Q_DIR=1"
  - move: {to_m: 40, speed_kmh: 25}
  - expect: {ceiling_kmh: 100}
  - stop: true
  - driver: override
  - move: {to_m: 80, speed_kmh: 20}
  - expect: {mode: SR, ceiling_kmh: 20}
