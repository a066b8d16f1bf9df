title: Entering SN deletes a text with its request and its brake
clauses: ["4.12.1.2", "4.10.1.3"]
train: {ntc: [20]}
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "72: Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=32767 M_MODETEXTDISPLAY=15
           M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
           Q_TEXTCONFIRM=3 Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=0 L_TEXT=4 X_TEXT='Call'"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 40
      packets:
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=1 NID_NTC=20 L_ACKLEVELTR=0 N_ITER=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 30, speed_kmh: 25}
  - expect: {emergency_brake: true}
  - move: {to_m: 48, speed_kmh: 25}
  - expect: {mode: SN, brake: false, no_text: Call, ack: level}
