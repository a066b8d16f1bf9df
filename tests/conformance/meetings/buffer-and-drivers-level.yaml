title: The driver's change of level deletes the announcement with the MA that waits for it
clauses: ["4.8.5.4", "5.10.1.6.1"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=90 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0"
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "0"}
  - move: {to_m: 20, speed_kmh: 25}
  - stop: true
  - driver: {level: "1"}
  - expect: {level: "1", mode: TR, eoa_m: null}
