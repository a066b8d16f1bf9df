title: A message with infill takes one place in the transition buffer
clauses: ["4.8.5.1", "4.8.5.3"]
notes: >-
  Groups 2, 3 and 4 send three messages. Without the linking of the first, the infill of the last could not be
  placed.
track:
  groups:
    - {nid_bg: 1, at_m: 10}
    - nid_bg: 2
      at_m: 30
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=200 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=20 Q_NEWCOUNTRY=0 NID_BG=3 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=5
           N_ITER=2 D_LINK=20 Q_NEWCOUNTRY=0 NID_BG=4 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=5 D_LINK=160
           Q_NEWCOUNTRY=0 NID_BG=5 Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=5"
    - nid_bg: 3
      at_m: 50
      packets:
        - "51: Q_DIR=1 Q_SCALE=1 Q_TRACKINIT=0 D_AXLELOAD=0 L_AXLELOAD=900 Q_FRONT=1 N_ITER=1 M_AXLELOADCAT=0
           V_AXLELOAD=12 N_ITER=0"
        - "136: Q_DIR=1 Q_NEWCOUNTRY=0 NID_BG=5"
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=300 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
    - nid_bg: 4
      at_m: 70
      packets:
        - "136: Q_DIR=1 Q_NEWCOUNTRY=0 NID_BG=5"
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=600 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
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
        - "41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=90 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0"
  - move: {to_m: 110, speed_kmh: 25}
  - expect: {level: "1", mode: FS, eoa_m: [825, 835], ceiling_kmh: 60}
