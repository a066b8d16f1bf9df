title: The acknowledgement of level 0 releases its brake, and leaves the request for the next level standing
clauses: [3.14.1.7.3, 3.14.1.8, 5.10.4.2]
train:
  ntc: [20]
track:
  groups:
  - nid_bg: 1
    at_m: 100
    packets: ['12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=3000 Q_SECTIONTIMER=0 Q_ENDTIMER=0
        Q_DANGERPOINT=0 Q_OVERLAP=0', '21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=6000
        Q_GDIR=1 G_A=255', '27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=6000
        V_STATIC=127 Q_FRONT=1 N_ITER=0']
  - nid_bg: 2
    at_m: 300
    packets: ['41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=0 L_ACKLEVELTR=0 N_ITER=0']
  - nid_bg: 3
    at_m: 450
    packets: ['41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=600 M_LEVELTR=1 NID_NTC=20 L_ACKLEVELTR=600 N_ITER=0']
steps:
- start_mission: {level: '1'}
- move: {to_m: 420, speed_kmh: 40}
- expect: {level: '0', mode: UN, ack: level, service_brake: true}
- move: {to_m: 600, speed_kmh: 40}
  always: {mode: UN, service_brake: true}
- {driver: acknowledge}
- expect: {mode: UN, service_brake: false, ack: level}
