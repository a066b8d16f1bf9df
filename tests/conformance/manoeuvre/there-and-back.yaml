title: A Supervised Manoeuvre propels the consist backwards, draws it forwards, and ends in Stand By
clauses: ["5.21.2.2", "4.4.21.1.7", "4.4.21.1.10", "4.6.3 [81]", "4.6.3 [82]"]
onboard: {envelope: "3.0", engine_length_m: 20}
track:
  version: "3.0"
  groups:
    - {nid_bg: 1, at_m: 100}
steps:
  - train_input:
      consist:
        side_a: {nominal_m: 0, min_m: 0, max_m: 0}
        side_b: {nominal_m: 200, min_m: 198, max_m: 203}
  - start_mission: {level: "2"}
  - radio: {message: 2, lrbg: unknown, fields: "Q_SCALE=1 D_SR=32767"}
  - driver: acknowledge
  - move: {to_m: 200, speed_kmh: 30, stop: true}
  - driver: supervised_manoeuvre
  - expect: {mode: SR, sent: [{message: 131, packet: 12, L_CONSISTREARENGINENOM: 200}]}

  # The far end stands at 0 m, which is 100 m beyond the group in its reverse direction.
  - radio:
      message: 4
      fields: "Q_SCALE=1 D_REF=0 V_SM=5"
      packets:
        - "15: Q_DIR=0 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=400 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "21: Q_DIR=0 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=1000 Q_GDIR=1 G_A=255"
        - "27: Q_DIR=0 Q_SCALE=1 D_STATIC=0 V_STATIC=8 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=1000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
  - expect: {mode: SM, eoa_m: -300, ceiling_kmh: 25, sent: [{message: 136, M_MODE: 17, Q_DIRLRBG: 0}]}
  - direction: backward
  - move: {to_m: 130, speed_kmh: 20, stop: true}
    always: {mode: SM, brake: false}

  - driver: supervised_manoeuvre
  - radio:
      message: 4
      fields: "Q_SCALE=1 D_REF=0 V_SM=6"
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=400 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=1000 Q_GDIR=1 G_A=255"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=8 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=1000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
  - expect: {mode: SM, eoa_m: 500, ceiling_kmh: 30, sent: [{message: 136, M_MODE: 17, Q_DIRLRBG: 1}]}
  - direction: forward
  - move: {to_m: 200, speed_kmh: 20, stop: true}
    always: {mode: SM, brake: false}
  - driver: exit_manoeuvre
  - expect: {mode: SB, sent: [{message: 150, Q_DESK: 1}]}
