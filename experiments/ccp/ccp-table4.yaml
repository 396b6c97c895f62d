version: 1
name: ccp-table4
title: "Table 4: TS with different values of tenure"
description: >-
  The work rate is fitted to the mean objective of TS(10), so the level of TS on these instances is no prediction,
  and the claims about it are counted apart.
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1, 10]
seeds: 5
algorithms:
  - {label: "TS({tenure})", solver: ts, grid: {tenure: [5, 10, 15, sqrt(n)]}}
tables:
  - name: all
    printed:
      mean_objective: {TS(5): 282305.3, TS(10): 282739.3, TS(15): 281972.7, TS(sqrt(n)): 281532.8}
      best_count: {TS(5): 8, TS(10): 4, TS(15): 2, TS(sqrt(n)): 1}
      local_deviation_pct: {TS(5): 0.29, TS(10): 0.88, TS(15): 2.05, TS(sqrt(n)): 1.03}
      study_deviation_pct: {TS(5): 2.40, TS(10): 2.47, TS(15): 3.61, TS(sqrt(n)): 2.88}
      score: {TS(5): 14, TS(10): 23, TS(15): 26, TS(sqrt(n)): 21}
figures:
  - sweep
  - {kind: profile, instances: [RanReal240_01, RanReal480_01], by_iteration: true, log_x: true}
claims:
  - text: A tenure of 5 is the best of the four.
    fitted: true
    order: [TS(5), [TS(10), TS(15), TS(sqrt(n))]]
