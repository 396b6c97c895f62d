version: 1
name: ccp-sota-ranreal
title: RanReal, against the memetic algorithm
instances:
  - {set: ranreal240, only: ["*[123]"], group: tuning}
  - {set: ranreal480, only: ["*[123]"], group: tuning}
  - {set: ranreal240, only: ["*[^123]"], group: unseen}
  - {set: ranreal480, only: ["*[^123]"], group: unseen}
algorithms:
  - {label: auto (6s), solver: auto, budget: {time: 6s}}
  - {label: auto (2s), solver: auto, budget: {time: 2s}}
  - label: MA (60s)
    literature: {
      RanReal240_01: 224234.49, RanReal240_02: 204257.45, RanReal240_03: 198622.50,
      RanReal240_04: 224297.46, RanReal240_05: 195035.70, RanReal240_06: 216037.12,
      RanReal240_07: 208963.89, RanReal240_08: 204638.72, RanReal240_09: 208456.50,
      RanReal240_10: 192395.81, RanReal240_11: 204297.79, RanReal240_12: 200807.47,
      RanReal240_13: 201618.04, RanReal240_14: 228290.80, RanReal240_15: 190663.76,
      RanReal240_16: 203315.43, RanReal240_17: 194724.90, RanReal240_18: 194809.38,
      RanReal240_19: 198989.03, RanReal240_20: 211212.92, RanReal480_01: 547370.99,
      RanReal480_02: 504416.48, RanReal480_03: 491827.66, RanReal480_04: 515595.97,
      RanReal480_05: 480329.71, RanReal480_06: 525994.42, RanReal480_07: 539942.47,
      RanReal480_08: 525846.24, RanReal480_09: 550801.04, RanReal480_10: 513832.92,
      RanReal480_11: 516808.23, RanReal480_12: 496174.64, RanReal480_13: 528339.46,
      RanReal480_14: 509095.96, RanReal480_15: 511561.59, RanReal480_16: 542763.31,
      RanReal480_17: 532843.10, RanReal480_18: 519940.14, RanReal480_19: 514208.12,
      RanReal480_20: 509382.48}
tables:
  - {name: by-use, title: RanReal, group_by: set}
figures: [box]
claims:
  - text: In 6 s, auto is better than MA in 60 s on at least 36 of 40 instances.
    matches: {of: auto (6s), reference: MA (60s), tolerance: -0.01, on: 36}
  - text: In 2 s, it is better on all 40.
    matches: {of: auto (2s), reference: MA (60s), tolerance: -0.01}
