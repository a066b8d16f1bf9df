title: In Stand By with the desk closed a group gives no position, but its virtual balise cover counts
clauses: ["4.8.4.2", "4.8.4 [2]"]
track:
  groups:
    - nid_bg: 1
      at_m: 10
      packets:
        - "6: Q_DIR=2 Q_VBCO=1 NID_VBCMK=5 NID_C=1 T_VBC=1"
    - nid_bg: 2
      at_m: 30
      balises: 1
      packets:
        - "0: NID_VBCMK=5"
    - {nid_bg: 3, at_m: 50}
steps:
  - move: {to_m: 20, speed_kmh: 15}
  - expect: {lrbg: null}
  - cab: A
  - move: {to_m: 40, speed_kmh: 15}
  - expect: {lrbg: null}
  - move: {to_m: 60, speed_kmh: 15}
  - expect: {lrbg: 3}
