title: Out of a yard and up to a signal
length_m: 3000
speeds: [{from_m: 0, kmh: 30}, {from_m: 300, kmh: 100}]
signals:
  - {name: A, at_m: 20}
  - {name: B, at_m: 2000, danger_point_m: 100}
