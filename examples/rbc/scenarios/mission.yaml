title: A level 2 mission, from its start to a movement authority and its end
track:
  rbc: {link: "tcp://127.0.0.1:30993", protocol: plain}
  groups:
    - {nid_bg: 1, at_m: 2}
steps:
  - start_mission: {level: "2"}
  - expect: {session: true, ack: SR, sent: [155, 159, {message: 129, L_TRAIN: 200}, 132]}
  - driver: acknowledge
  - move: {to_m: 6, speed_kmh: 10}
  - expect: {mode: FS, eoa_m: [1000, 1004], ceiling_kmh: 100, sent: [{message: 136, M_MODE: 2}]}
  - stop: true
  - cab: closed
  - expect: {mode: SB, sent: [150]}
