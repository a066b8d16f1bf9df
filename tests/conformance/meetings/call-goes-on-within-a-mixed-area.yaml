title: A border into an area that supports level 2 as well does not end a call
clauses: [3.5.3.8 d]
track:
  groups:
  - nid_bg: 1
    at_m: 100
    balises: 3
    packets: ['12: Q_DIR=1 Q_SCALE=1 V_MAIN=20 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=3000 Q_SECTIONTIMER=0 Q_ENDTIMER=0
        Q_DANGERPOINT=0 Q_OVERLAP=0', '21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=9000
        Q_GDIR=1 G_A=255', '27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=9000
        V_STATIC=127 Q_FRONT=1 N_ITER=0', '41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=1
        M_LEVELTR=3 L_ACKLEVELTR=0', '42: Q_DIR=2 Q_RBC=1 NID_C=1 NID_RBC=1 NID_RADIO=0x1001FFFFFFFFFFFF Q_SLEEPSESSION=0']
  - nid_bg: 2
    at_m: 500
    packets: ['41: Q_DIR=1 Q_SCALE=1 D_LEVELTR=32767 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=1 M_LEVELTR=3 L_ACKLEVELTR=0']
steps:
- start_mission: {level: '1'}
- {rbc: unreachable}
- move: {to_m: 900, speed_kmh: 40}
- expect: {level: '1', mode: FS, session: false}
- {rbc: answering}
- {wait_s: 10}
- expect:
    session: true
    sent: [155]
