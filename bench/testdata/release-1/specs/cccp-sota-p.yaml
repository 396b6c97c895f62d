version: 1
name: cccp-sota-p
title: Our solver against Table 2
instances: [cccp]
budget: {time: 10s}
algorithms:
  - {label: auto (10s), solver: auto}
  - label: Table 2
    literature: {
      TA25: 1251.45, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5730.28,
      TA90: 9069.85, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45356.35,
      SJC3b: 40661.94, SJC4a: 61993.66, SJC4b: 52202.48, P3038_600: 126567.31, P3038_700: 115168.49,
      P3038_800: 105352.33, P3038_900: 97319.54, P3038_1000: 89896.55, Doni1: 3025.12, Doni2: 6384.84,
      Doni3: 8343.49, Doni4: 10777.64, Doni5: 11114.67, Doni6: 15610.46, Doni7: 18484.13}
claims:
  - text: In 10 s, auto is equal to Table 2 or better on all 25 instances.
    matches: {of: auto (10s), reference: Table 2, tolerance: 0.01}
