title: A new Shunting area without a list replaces the one with a list
clauses: ["3.12.4.4", "3.12.4.3"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=300 M_MAMODE=1 V_MAMODE=6 L_MAMODE=0 L_ACKMAMODE=0 Q_MAMODE=1 N_ITER=0"
        - "49: Q_DIR=2 N_ITER=1 Q_NEWCOUNTRY=0 NID_BG=9"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 40
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1000 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=30 M_MAMODE=1 V_MAMODE=6 L_MAMODE=0 L_ACKMAMODE=30 Q_MAMODE=1 N_ITER=0"
    - {nid_bg: 3, at_m: 80}
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 48, speed_kmh: 25}
  - driver: acknowledge
  - expect: {mode: SH}
  - move: {to_m: 90, speed_kmh: 25}
  - expect: {mode: SH, lrbg: 3}
