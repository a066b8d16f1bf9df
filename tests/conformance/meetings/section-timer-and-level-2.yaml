title: A section timer from level 1 runs on in level 2
clauses: ["4.9.1.4", "3.8.4.2.2"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=1 L_SECTION=400 Q_SECTIONTIMER=0
           L_ENDSECTION=600 Q_SECTIONTIMER=1 T_SECTIONTIMER=8 D_SECTIONTIMERSTOPLOC=100 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "42: Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0"
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=20 M_LEVELTR=3 L_ACKLEVELTR=0 N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 35, speed_kmh: 25}
  - expect: {level: "2", eoa_m: [1005, 1015]}
  - wait_s: 5
  - expect: {eoa_m: [405, 415]}
