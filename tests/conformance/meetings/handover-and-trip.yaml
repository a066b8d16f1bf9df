title: A trip deletes the handover with what the accepting RBC has sent
clauses: ["4.10.1.3", "4.8.5.4"]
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
        - "131: Q_DIR=1 Q_SCALE=1 D_RBCTR=60 NID_C=1 NID_RBC=2 NID_RADIO=0x1002FFFFFFFFFFFF Q_SLEEPSESSION=0"
  - wait_s: 1
  - radio:
      message: 24
      rbc: 2
      packets:
        - "72: Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=32767 M_MODETEXTDISPLAY=15
           M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
           Q_TEXTCONFIRM=0 L_TEXT=10 X_TEXT='From RBC 2'"
  - radio: {message: 16, fields: "NID_EM=1", rbc: 1}
  - move: {to_m: 90, speed_kmh: 25}
  - expect: {mode: TR, no_text: From RBC 2}
