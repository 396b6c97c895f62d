version: 1
name: cccp-sota-p3038
title: Our solver on P3038
instances: [{set: cccp, only: ["P3038*"]}]
budget: {time: 60s}
algorithms:
  - {label: auto (60s), solver: auto}
  - label: Table 2
    literature: {
      P3038_600: 126567.31, P3038_700: 115168.49, P3038_800: 105352.33,
      P3038_900: 97319.54, P3038_1000: 89896.55}
tables:
  - {name: instances, title: Results by instance, per_instance: true, metrics: [mean_objective, published_deviation_pct]}
claims:
  - text: In 60 s, auto is 2.5% better than Table 2 on each instance.
    matches: {of: auto (60s), reference: Table 2, tolerance_pct: -2.5}
  - text: It is 3.5% better on each.
    matches: {of: auto (60s), reference: Table 2, tolerance_pct: -3.5}
