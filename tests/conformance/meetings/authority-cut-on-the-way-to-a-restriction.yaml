title: An MA that is cut to the standing train replaces a restriction as the displayed target
clauses: ["3.13.10.4.2", "3.13.10.4.5"]
notes: At standstill the new EOA lies exactly on its Indication limit.
onboard: {envelope: "3.0"}
track:
  version: "3.0"
  groups:
    - {nid_bg: 1, at_m: 14}
steps:
  - start_mission: {level: "2"}
  - move: {to_m: 20, speed_kmh: 70}
  - stop: true
  - radio:
      message: 3
      packets:
        - "15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=957 Q_SECTIONTIMER=0 Q_ENDTIMER=0
           Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=6000 Q_GDIR=1 G_A=255"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=10 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=6000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        # A group that is not there, with the service brake as its reaction
        - "5: Q_DIR=1 Q_SCALE=1 D_LINK=48 Q_NEWCOUNTRY=0 NID_BG=16383 Q_LINKORIENTATION=0 Q_LINKREACTION=1
           Q_LOCACC=3 N_ITER=0"
  - radio:
      message: 24
      packets: ["65: Q_DIR=1 Q_SCALE=1 NID_TSR=130 D_TSR=174 L_TSR=212 Q_FRONT=1 V_TSR=6"]
  - move: {to_m: 120.1, speed_kmh: 48}
  - expect: {monitoring: TSM, target_kmh: 30, service_brake: true}
  - stop: true
  - wait_s: 1
  - expect: {permitted_kmh: 0, target_kmh: 0}
