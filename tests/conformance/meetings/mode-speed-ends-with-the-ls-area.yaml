title: In LS the perturbation location is found with the line speed beyond the end of the area
clauses: [3.6.4.2.4, 3.13.11.6, 3.13.11.8]
track:
  groups:
  - {nid_bg: 1, at_m: 100}
steps:
- start_mission: {level: '2'}
- radio: {message: 2, lrbg: unknown, fields: Q_SCALE=1 D_SR=32767}
- expect: {ack: SR}
- {driver: acknowledge}
- move: {to_m: 150, speed_kmh: 30}
- radio:
    message: 3
    lrbg: 1
    packets: ['15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1800 Q_SECTIONTIMER=0 Q_ENDTIMER=0
        Q_DANGERPOINT=0 Q_OVERLAP=0', '21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=9000
        Q_GDIR=1 G_A=255', '27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=32 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=9000
        V_STATIC=127 Q_FRONT=1 N_ITER=0', '80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=2 V_MAMODE=6 L_MAMODE=900 L_ACKMAMODE=0
        Q_MAMODE=0 N_ITER=0', '57: Q_DIR=1 T_MAR=30 T_TIMEOUTRQST=1023 T_CYCRQST=255']
- expect: {mode: LS}
- {driver: acknowledge}
- move: {to_m: 650, speed_kmh: 28}
- expect:
    not_sent: [132]
- move: {to_m: 800, speed_kmh: 28}
- expect:
    mode: LS
    sent: [132]
