title: Vehicles that are coupled in front of the cab end the mission
clauses: ["4.6.3 [83]", "3.18.3.5"]
onboard: {envelope: "3.0"}
steps:
  - start_mission: {level: "1"}
  - expect: {mode: SR}
  - train_input:
      consist:
        side_a: {nominal_m: 50, min_m: 49, max_m: 52}
        side_b: {nominal_m: 200, min_m: 198, max_m: 203}
  - expect: {mode: SB}
