title: An unprotected crossing outlasts a shortening, and binds the next MA
clauses: ["A.3.4.1.3", "3.12.5.8"]
track:
  groups:
    - {nid_bg: 1, at_m: 10}
steps:
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=32767"}
  - expect: {ack: SR}
  - driver: acknowledge
  - move: {to_m: 20, speed_kmh: 25}
  - radio:
      message: 3
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
        - "88: Q_DIR=1 Q_SCALE=1 NID_LX=1 D_LX=90 L_LX=30 Q_LXSTATUS=1 V_LX=2 Q_STOPLX=1 L_STOPLX=10"
  - radio: {message: 15, fields: "NID_EM=1 Q_SCALE=1 D_REF=0 Q_DIR=1 D_EMERGENCYSTOP=70"}
  - radio: {message: 18, fields: "NID_EM=1"}
  - radio:
      message: 3
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
  - move: {to_m: 120, speed_kmh: 25}
  - expect: {mode: TR}
