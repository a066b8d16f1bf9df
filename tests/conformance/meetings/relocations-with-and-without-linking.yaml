title: Each relocation with and without linking moves the trip location as its formula says
clauses: ["3.6.4.2.5"]
notes: >-
  The EOA lies at 310 m. Its min item moves by 2 x 12 m at groups 3 and 5 (case b), and by 60 - 12 m at group 4
  (case c), to 406 m. The min safe front end lags by 60 m, and the trip waits 3 m for a late telegram: 469 m.
train: {odometry_error_percent: 0}
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=300 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 30
      packets:
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=70 Q_NEWCOUNTRY=0 NID_BG=3 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=60
           N_ITER=0"
    - {nid_bg: 3, at_m: 100}
    - nid_bg: 4
      at_m: 200
      packets:
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=70 Q_NEWCOUNTRY=0 NID_BG=5 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=60
           N_ITER=0"
    - {nid_bg: 5, at_m: 270}
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 462, speed_kmh: 30}
  - expect: {mode: FS, lrbg: 5}
  - move: {to_m: 472, speed_kmh: 30}
  - expect: {mode: TR}
