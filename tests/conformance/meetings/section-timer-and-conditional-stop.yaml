title: A section timer runs on after a stop within its section
clauses: ["3.8.4.2.2", "3.10.2.2"]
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
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=1 L_SECTION=400 Q_SECTIONTIMER=0 L_ENDSECTION=600
           Q_SECTIONTIMER=1 T_SECTIONTIMER=4 D_SECTIONTIMERSTOPLOC=100 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
  - radio: {message: 15, fields: "NID_EM=1 Q_SCALE=1 D_REF=0 Q_DIR=1 D_EMERGENCYSTOP=700"}
  - expect: {eoa_m: [705, 715]}
  - wait_s: 4
  - expect: {eoa_m: [405, 415]}
