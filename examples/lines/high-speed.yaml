title: A high-speed line in level 2
notes: A made-up line. It names no signals, so it gets one in each block.
length_m: 30000
block_m: 2000
train: {length_m: 200, max_speed_kmh: 200, brake_percentage: 190}
levels: [{from_m: 0, level: "2"}]
speeds: [{from_m: 0, kmh: 100}, {from_m: 1500, kmh: 200}, {from_m: 28500, kmh: 80}]
gradients: [{from_m: 0, permille: 0}, {from_m: 6000, permille: 25}, {from_m: 11000, permille: -20}, {from_m: 17000, permille: 0}]
stops: [{name: Parkway, at_m: 29900}]
