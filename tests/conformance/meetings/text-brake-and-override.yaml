title: The brake for an unacknowledged text outlasts the change to SR
clauses: ["4.12.1.2", "3.14.1.7.5"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "72: Q_DIR=1 Q_SCALE=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=32767 M_MODETEXTDISPLAY=15
           M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=32767 T_TEXTDISPLAY=2 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
           Q_TEXTCONFIRM=2 Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=0 L_TEXT=4 X_TEXT='Call'"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 20, speed_kmh: 25}
  - stop: true
  - expect: {service_brake: true}
  - driver: override
  - expect: {mode: SR, service_brake: true, ack: text}
  - driver: acknowledge
  - expect: {brake: false}
