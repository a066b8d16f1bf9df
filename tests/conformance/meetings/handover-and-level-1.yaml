title: In level 1 a stored handover is not carried out
clauses: ["4.5.2.1"]
notes: >-
  The level changes at 70 m, and the RBC border lies at 120 m. The rear leaves level 2 only later.
track:
  groups:
    - {nid_bg: 1, at_m: 10}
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
        - "131: Q_DIR=1 Q_SCALE=1 D_RBCTR=110 NID_C=1 NID_RBC=2 NID_RADIO=0x1002FFFFFFFFFFFF Q_SLEEPSESSION=0"
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=60 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0"
  - wait_s: 1
  - expect: {sent: [{message: 159, rbc: 2}]}
  - move: {to_m: 80, speed_kmh: 25}
  - expect: {level: "1", mode: FS}
  - move: {to_m: 140, speed_kmh: 25}
  - expect: {not_sent: [136]}
