title: New Train Data delete the MA that waits for level 2, but not the emergency stop beside it
clauses: ["3.18.3.7", "4.8.5.5"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "42: Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0"
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=70 M_LEVELTR=3 L_ACKLEVELTR=0 N_ITER=0"
steps:
  - start_mission: {level: "0"}
  - move: {to_m: 30, speed_kmh: 25}
  - wait_s: 1
  - radio: {message: 16, fields: "NID_EM=1"}
  - stop: true
  - driver: {train_data: {axle_load_category: D2}}
  - wait_s: 1
  - radio:
      message: 3
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
  - move: {to_m: 90, speed_kmh: 25}
  - expect: {level: "2", mode: TR, sent: [{message: 147, NID_EM: 1}]}
