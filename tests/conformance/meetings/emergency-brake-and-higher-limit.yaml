title: The emergency brake for overspeed in SR holds to standstill though FS allows the speed
clauses: ["4.12.1.2", "3.13.10.2.2"]
track:
  groups:
    - nid_bg: 2
      at_m: 10
      packets:
        - "3: Q_DIR=1 Q_SCALE=1 D_VALIDNV=32767 NID_C=1 N_ITER=0 V_NVSHUNT=6 V_NVSTFF=2 V_NVONSIGHT=6
           V_NVLIMSUPERV=20 V_NVUNFIT=20 V_NVREL=8 D_NVROLL=10 Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 Q_NVGUIPERM=0
           Q_NVSBFBPERM=0 Q_NVINHSMICPERM=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60
           D_NVPOTRP=200 M_NVCONTACT=2 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0
           A_NVMAXREDADH1=20 A_NVMAXREDADH2=14 A_NVMAXREDADH3=14 Q_NVLOCACC=12 M_NVAVADH=0 M_NVEBCL=9 Q_NVKINT=0"
    - nid_bg: 1
      at_m: 60
      packets:
        - "12: Q_DIR=1 Q_SCALE=1 V_MAIN=32 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1500 Q_SECTIONTIMER=0
           Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0"
        - "27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=3000 V_STATIC=127
           Q_FRONT=1 N_ITER=0"
        - "21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=3000 Q_GDIR=1 G_A=255"
steps:
  - start_mission: {level: "1"}
  - move: {to_m: 50, speed_kmh: 25}
  - expect: {mode: SR, emergency_brake: true}
  - move: {to_m: 75, speed_kmh: 25}
  - expect: {mode: FS, ceiling_kmh: 100, service_brake: false, emergency_brake: true}
  - stop: true
  - expect: {brake: false}
