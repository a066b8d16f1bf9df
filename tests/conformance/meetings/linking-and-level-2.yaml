title: Linking from level 1 stays supervised in level 2
clauses: ["4.9.1.4", "3.16.2.3.1"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=70 Q_NEWCOUNTRY=0 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=0 Q_LOCACC=5
           N_ITER=0"
        - "42: Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0"
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=30 M_LEVELTR=3 L_ACKLEVELTR=0 N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 60, speed_kmh: 25}
  - expect: {level: "2", mode: FS}
  - move: {to_m: 115, speed_kmh: 25}
  - expect: {mode: TR}
