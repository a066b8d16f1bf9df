title: The brake of a linking reaction holds to standstill across a border to level 0
clauses: ["4.12.1.2", "3.14.1.6"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=30 Q_NEWCOUNTRY=0 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=1 Q_LOCACC=5
           N_ITER=0"
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=90 M_LEVELTR=0 L_ACKLEVELTR=0 N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 80, speed_kmh: 25}
  - expect: {mode: FS, service_brake: true}
  - move: {to_m: 105, speed_kmh: 25}
  - driver: acknowledge
  - expect: {mode: UN, service_brake: true}
  - stop: true
  - expect: {brake: false}
