title: A shortening deletes the list of groups, though the Shunting area stays
clauses: ["A.3.4.1.3"]
notes: >-
  Group 2 is not in the list, and would trip the train.
track:
  groups:
    - {nid_bg: 1, at_m: 10}
    - {nid_bg: 2, at_m: 90}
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
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=60 M_MAMODE=1 V_MAMODE=6 L_MAMODE=0 L_ACKMAMODE=60 Q_MAMODE=1 N_ITER=0"
        - "49: Q_DIR=2 N_ITER=1 Q_NEWCOUNTRY=0 NID_BG=9"
  - radio: {message: 15, fields: "NID_EM=1 Q_SCALE=1 D_REF=0 Q_DIR=1 D_EMERGENCYSTOP=500"}
  - driver: acknowledge
  - expect: {mode: SH}
  - move: {to_m: 100, speed_kmh: 25}
  - expect: {mode: SH, lrbg: 2}
