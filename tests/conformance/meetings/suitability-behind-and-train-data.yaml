title: New Train Data do not trip a train for route suitability data that it has passed
clauses: ["3.12.2.3", "3.18.3.7"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "70: Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_SUITABILITY=10 Q_SUITABILITY=1 M_AXLELOADCAT=0 N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 60, speed_kmh: 25}
  - stop: true
  - driver: {train_data: {axle_load_category: D2}}
  - expect: {mode: FS, brake: false, eoa_m: [60, 90]}
