title: Over the border, with all that a line file can say
notes: A made-up line. It starts unfitted, and runs through level 1 into level 2 with two RBCs.
length_m: 12000
nid_c: 82
version: "2.1"
national_values: {v_nvunfit_kmh: 80, t_nvcontact_s: 20, m_nvcontact: service_brake}
levels:
  - {from_m: 0, level: "0"}
  - {from_m: 700, level: "1"}
  - {from_m: 5200, level: "2", rbc: 1}
  - {from_m: 8600, level: "2", rbc: 2}
speeds:
  - {from_m: 0, kmh: 60}
  - {from_m: 500, kmh: 120, categories: {150: 130, freight_G: 80}}
  - {from_m: 4300, kmh: 140}
  - {from_m: 10900, kmh: 60}
gradients:
  - {from_m: 0, permille: 0}
  - {from_m: 1800, permille: 7.5}
  - {from_m: 6100, permille: -11.2}
  - {from_m: 9800, permille: 0}
signals:
  - {name: E1, at_m: 1500}
  - {name: E2, at_m: 3000, danger_point_m: 100, release_kmh: 20, infill_m: 600}
  - {name: B3, at_m: 4600}
  - {name: B4, at_m: 6800}
  - {name: B5, at_m: 9000}
  - {name: T1, at_m: 11200, danger_point_m: 120}
stops:
  - {name: Customs, at_m: 2900, dwell_s: 20}
  - {name: Terminus, at_m: 11950}
restrictions:
  - {from_m: 3700, to_m: 3950, kmh: 50}
crossings:
  - {at_m: 2100}
  - {at_m: 7600, protected: false, kmh: 30}
conditions:
  - {from_m: 8450, to_m: 8550, kind: main_switch_off}
  - {from_m: 9300, to_m: 10100, kind: non_stopping}
modes:
  - {from_m: 11600, to_m: 12000, mode: OS}
texts:
  - {at_m: 3300, text: Track works ahead, length_m: 400}
