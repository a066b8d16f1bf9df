title: A change of cab in Trip deletes the TSRs and texts of the former direction
clauses: ["3.11.5.10", "4.4.13.1.6"]
notes: >-
  No transition to SB deletes them, since closing the desk leaves Trip as it is.
train: {length_m: 20}
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "65: Q_DIR=1 Q_SCALE=1 NID_TSR=1 D_TSR=0 L_TSR=20 Q_FRONT=1 V_TSR=2"
        - "72: Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=500 M_MODETEXTDISPLAY=15
           M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
           Q_TEXTCONFIRM=0 L_TEXT=14 X_TEXT='Ahead of cab A'"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 60
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=0 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=0 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 70, speed_kmh: 10}
  - stop: true
  - expect: {mode: TR}
  - cab: closed
  - cab: B
  - wait_s: 1
  - driver: acknowledge
  - expect: {mode: PT, no_text: Ahead of cab A}
  - driver: start
  - wait_s: 1
  - driver: acknowledge
  - direction: forward
  - expect: {mode: SR, monitoring: CSM}
  - move: {to_m: 0, speed_kmh: 20}
    always: {ceiling_kmh: 40, monitoring: CSM}
