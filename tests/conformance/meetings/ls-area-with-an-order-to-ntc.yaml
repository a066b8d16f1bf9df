title: One group with an MA, an LS area and an order to level NTC leads to SN
track:
  groups:
  - nid_bg: 1
    at_m: 10
    packets: ['12: Q_DIR=1 Q_SCALE=1 V_MAIN=20 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=200 Q_SECTIONTIMER=0 Q_ENDTIMER=0
        Q_DANGERPOINT=0 Q_OVERLAP=0', '21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=0', '27: Q_DIR=1
        Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=0', '80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=2
        V_MAMODE=127 L_MAMODE=150 L_ACKMAMODE=0 Q_MAMODE=0 N_ITER=0', '41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=0 M_LEVELTR=1
        NID_NTC=20 L_ACKLEVELTR=0 N_ITER=0']
steps:
- start_mission: {level: '1'}
- move: {to_m: 400, speed_kmh: 20}
- expect: {level: NTC, mode: SN, eoa_m: null}
train:
  ntc: [20]
