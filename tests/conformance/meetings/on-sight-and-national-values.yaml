title: New National Values change the speed of an On Sight area that gives none
clauses: ["3.11.7.1", "3.18.2.8.1"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "80: Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=0 V_MAMODE=127 L_MAMODE=900 L_ACKMAMODE=0 Q_MAMODE=1
           N_ITER=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
    - nid_bg: 2
      at_m: 40
      packets:
        - "3: Q_DIR=1 Q_SCALE=1 D_VALIDNV=32767 NID_C=1 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=8 V_NVONSIGHT=9
           V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=10 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0
           Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60
           D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
           A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 20, speed_kmh: 25}
  - driver: acknowledge
  - expect: {mode: OS, ceiling_kmh: 30}
  - move: {to_m: 50, speed_kmh: 25}
  - expect: {ceiling_kmh: 45}
