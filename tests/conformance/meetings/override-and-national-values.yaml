title: New National Values shorten a running override, counted from its selection
clauses: ["3.18.2.11", "5.8.4.1"]
track:
  groups:
    - nid_bg: 1
      at_m: 40
      packets:
        - "3: Q_DIR=1 Q_SCALE=1 D_VALIDNV=32767 NID_C=1 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=6
           V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=10 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0
           Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=55 T_NVOVTRP=60
           D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
           A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
steps:
  - start_mission: {level: "1"}
  - driver: override
  - move: {to_m: 48, speed_kmh: 15}
  - expect: {override: true}
  - move: {to_m: 57, speed_kmh: 15}
  - expect: {override: false}
