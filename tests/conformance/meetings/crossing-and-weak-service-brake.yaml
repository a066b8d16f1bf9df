title: Where the service brake is the weaker, its Permitted limit starts the speed of an unprotected crossing
clauses: ["5.16.3.2", "3.13.9.3.5.11", "3.13.9.3.5.12"]
notes: >-
  From 20 km/h the service brake needs 77.2 m, T_bs 11.1 m and T_driver 22.2 m. The crossing starts at 210 m, so
  the estimated front end meets the limit at 99.5 m. The limit of the emergency brake lies some 60 m further on.
train: {brakes: {models: [{emergency_mps2: [[0, 1.5]], service_mps2: [[0, 0.2]], emergency_build_up_s: 1, service_build_up_s: 2, kdry: [[[0, 1]]], kwet: [[0, 1]]}]}}
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "88: Q_DIR=1 Q_SCALE=1 NID_LX=1 D_LX=200 L_LX=30 Q_LXSTATUS=1 V_LX=4 Q_STOPLX=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 94, speed_kmh: 19}
  - expect: {monitoring: TSM, target_kmh: 0, ceiling_kmh: 100}
  - move: {to_m: 100, speed_kmh: 19}
  - expect: {ceiling_kmh: 20, brake: false}
