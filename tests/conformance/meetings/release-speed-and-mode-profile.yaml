title: The release speed of the MA does not apply at the start of an On Sight area
clauses: ["3.12.4.7", "3.12.4.7.1"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=1 D_DP=100 V_RELEASEDP=8 Q_OVERLAP=0"
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=300 M_MAMODE=0 V_MAMODE=6 L_MAMODE=300 L_ACKMAMODE=0 Q_MAMODE=0
           N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 20, speed_kmh: 25}
  - expect: {mode: FS, release_kmh: null, eoa_m: [1505, 1515]}
