title: The brake for overspeed ends in SN, which supervises no speed
clauses: ["4.12.1.2"]
train: {ntc: [20]}
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=2 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 60
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=1 NID_NTC=20 L_ACKLEVELTR=0 N_ITER=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 50, speed_kmh: 25}
  - expect: {emergency_brake: true}
  - move: {to_m: 70, speed_kmh: 25}
  - expect: {mode: SN, brake: false}
