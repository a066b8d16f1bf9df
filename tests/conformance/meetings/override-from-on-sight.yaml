title: Override leads from On Sight to SR, and ends the request for On Sight
clauses: ["5.8.3.1", "4.6.3 [37]", "4.12.1.2"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=0 V_MAMODE=6 L_MAMODE=900 L_ACKMAMODE=0 Q_MAMODE=1 N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 20, speed_kmh: 25}
  - stop: true
  - wait_s: 2
  - expect: {mode: OS, service_brake: true}
  - driver: override
  - expect: {mode: SR, override: true, ack: null, brake: false, eoa_m: null}
