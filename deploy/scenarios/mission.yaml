title: A mission from a balise's authority to a stop, with a call to the RBC
track:
  groups:
    - nid_bg: 1
      at_m: 2
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=16 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=3000
           Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3200 Q_GDIR=1 G_A=255"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=16 Q_FRONT=1 N_ITER=0
           N_ITER=1 D_STATIC=3200 V_STATIC=127 Q_FRONT=1 N_ITER=0"
        - "42: Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0"
steps:
  - start_mission: {level: "1"}
  - drive: {to_m: 12, speed_kmh: 10}
    always: {emergency_brake: false}
  - stop: true
  - expect: {mode: FS, lrbg: 1, eoa_m: [2995, 3005], session: true, brake: false}
