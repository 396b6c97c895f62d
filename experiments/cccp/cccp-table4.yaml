version: 1
name: cccp-table4
title: "Table 4: the tabu search against other published methods"
description: >-
  CL stands for Chaves and Lorena. The quoted columns are those of the paper; each value was checked
  against its printed gap. Three of them (5515.46, 8899.05 and 6080.70) lie 2 to 5% below what any
  other method reaches, and are unconfirmed. Best earlier is the least value of the five earlier methods.
instances: [cccp]
seeds: 3
clock: work
work_rate: 1e7 # about the pace of the paper's runs, by its Table 2
budget:
  time: 1h
  stall: {default: 1000, by_instance: {"SJC3*": 5000, "SJC4*": 10000, "Doni[456]*": 500, "Doni7*": 300}}
algorithms:
  - label: TS
    solver: ts
    params:
      starts: {default: 10, by_instance: {SJC3b: 100, "SJC4*": 100, "Doni[123]*": 20, "Doni[67]*": 3}}
      tenure: {default: 101, by_instance: {"TA*": 7, "SJC[34]a*": 149, "SJC*": 59}}
  - label: TS (paper)
    literature: {
      TA25: 1251.44, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5730.28,
      TA90: 9069.85, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45356.35,
      SJC3b: 40661.94, SJC4a: 61993.66, SJC4b: 52202.48, P3038_600: 126567.31, P3038_700: 115168.49,
      P3038_800: 105352.33, P3038_900: 97319.54, P3038_1000: 89896.55, Doni1: 3025.12, Doni2: 6384.84,
      Doni3: 8343.49, Doni4: 10777.64, Doni5: 11114.67, Doni6: 15610.46, Doni7: 18484.13}
  - label: CL 2011
    literature: {
      TA25: 1251.44, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5730.28,
      TA90: 9069.85, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45358.23,
      SJC3b: 40661.94, SJC4a: 61931.60, SJC4b: 52227.60, P3038_600: 128419.95, P3038_700: 116325.05,
      P3038_800: 107764.69, P3038_900: 99968.15, P3038_1000: 92706.38, Doni1: 3027.63, Doni2: 6373.26,
      Doni3: 8438.96, Doni4: 10952.27, Doni5: 11209.99, Doni6: 15722.67, Doni7: 18596.74}
  - label: CL 2010
    literature: {
      TA25: 1251.44, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5730.28,
      TA90: 9069.85, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45366.35,
      SJC3b: 40695.46, SJC4a: 61944.85, SJC4b: 52214.55, P3038_600: 129194.11, P3038_700: 117295.47,
      P3038_800: 109532.61, P3038_900: 102458.93, P3038_1000: 97771.67, Doni1: 3022.26, Doni2: 6372.81,
      Doni3: 8446.08, Doni4: 10854.48, Doni5: 11134.94, Doni6: 15928.38, Doni7: 20291.52}
  - label: Pereira and Senne
    literature: {
      TA25: 1280.49, TA50: 4474.52, TA60: 5357.34, TA70: 6240.67, TA80: 5515.46,
      TA90: 8899.05, TA100: 8168.36, SJC1: 17375.36, SJC2: 33357.75, SJC3a: 45379.69,
      SJC3b: 41185.18, SJC4a: 61969.06, SJC4b: 52989.44}
  - label: Palhano et al.
    literature: {
      SJC1: 20341.34, SJC2: 35211.99, SJC3a: 50590.49, SJC4a: 69283.05, P3038_600: 135481.99,
      P3038_700: 123698.76, P3038_800: 117705.48, P3038_900: 111033.27, P3038_1000: 110049.78, Doni1: 3234.58,
      Doni2: 6692.71, Doni3: 9797.12, Doni4: 11594.07, Doni5: 11827.69}
  - label: Negreiros and Palhano
    literature: {
      TA25: 1251.44, TA50: 4476.12, TA60: 5356.58, TA70: 6241.55, TA80: 5730.28,
      TA90: 9103.21, TA100: 8122.67, SJC1: 17696.53, SJC2: 33423.84, SJC3a: 47985.29,
      SJC4a: 66689.96, P3038_600: 192024.83, P3038_700: 176731.07, P3038_800: 184502.38, P3038_900: 176781.51,
      P3038_1000: 159139.89, Doni1: 3021.41, Doni2: 6080.70, Doni3: 8769.05, Doni4: 11516.14,
      Doni5: 11635.18, Doni6: 18443.50, Doni7: 23478.79}
  - label: Best known (paper)
    literature: {
      TA25: 1251.44, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5515.46,
      TA90: 8899.05, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45356.35,
      SJC3b: 40661.94, SJC4a: 61931.60, SJC4b: 52202.48, P3038_600: 126567.31, P3038_700: 115168.49,
      P3038_800: 105352.33, P3038_900: 97319.54, P3038_1000: 89896.55, Doni1: 3021.41, Doni2: 6080.70,
      Doni3: 8343.49, Doni4: 10777.64, Doni5: 11114.67, Doni6: 15610.46, Doni7: 18484.13}
  - label: Best earlier
    literature: {
      TA25: 1251.44, TA50: 4474.52, TA60: 5356.58, TA70: 6240.67, TA80: 5515.46,
      TA90: 8899.05, TA100: 8102.04, SJC1: 17359.75, SJC2: 33181.65, SJC3a: 45358.23,
      SJC3b: 40661.94, SJC4a: 61931.60, SJC4b: 52214.55, P3038_600: 128419.95, P3038_700: 116325.05,
      P3038_800: 107764.69, P3038_900: 99968.15, P3038_1000: 92706.38, Doni1: 3021.41, Doni2: 6080.70,
      Doni3: 8438.96, Doni4: 10854.48, Doni5: 11134.94, Doni6: 15722.67, Doni7: 18596.74}
tables:
  - name: all
    algorithms: [TS, TS (paper), CL 2011, CL 2010]
    printed:
      published_deviation_pct: {TS (paper): 0.44, CL 2011: 1.06, CL 2010: 1.87}
    metrics: [mean_objective, best_count, mean_rank]
  - {name: instances, title: Results by instance, per_instance: true}
figures:
  - {kind: performance-profile, algorithms: [TS, TS (paper), CL 2011, CL 2010]}
claims:
  - text: It reaches the best-known value of the paper on 20 of the 25 instances.
    matches: {of: TS, reference: Best known (paper), tolerance: 0.01, on: 20}
  - text: It equals or beats the best earlier value on 20 of the 25, which is all that the paper's own run had to do.
    matches: {of: TS, reference: Best earlier, tolerance: 0.01, on: 20}
  - text: The tabu search is ahead of both methods of Chaves and Lorena.
    algorithms: [TS, CL 2011, CL 2010]
    order: [TS, [CL 2011, CL 2010]]
  - text: Its mean gap to the best published values is 0.44%, or less.
    algorithms: [TS]
    metric: published_deviation_pct
    value: {of: TS, at_most: 0.44}
