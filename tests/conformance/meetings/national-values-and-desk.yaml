title: National Values that wait for their location outlast the end of a mission, but not an abandoned start
clauses: ["4.10.1.3", "A.3.4.1.2 k)"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "3: Q_DIR=1 Q_SCALE=1 D_VALIDNV=40 NID_C=1 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=3 V_NVONSIGHT=6
           V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=10 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0
           Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60
           D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
           A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
    - nid_bg: 2
      at_m: 70
      packets:
        - "3: Q_DIR=1 Q_SCALE=1 D_VALIDNV=40 NID_C=1 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=5 V_NVONSIGHT=6
           V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=10 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0
           Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60
           D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
           A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 25, speed_kmh: 15, stop: true}
  - cab: closed
  - start_mission: {level: "1"}
  - move: {to_m: 60, speed_kmh: 15}
  - expect: {ceiling_kmh: 15}
  - move: {to_m: 85, speed_kmh: 15, stop: true}
  - cab: closed
  - cab: A
  - cab: closed
  - start_mission: {level: "1"}
  - move: {to_m: 125, speed_kmh: 15}
  - expect: {ceiling_kmh: 15}
