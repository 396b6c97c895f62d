version: 1
name: ccp-table2
title: "Table 2: comparison of GRASP methods"
description: Prev_GRASP is our reading of the method of Deng and Bard. It fills the lower limits first.
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
seeds: 5
algorithms:
  - {label: Prev_GRASP, solver: prev-grasp}
  - {label: GRASP(0.6), solver: grasp, params: {alpha: 0.6}}
tables:
  - name: all
    wilcoxon: normal
    printed:
      mean_objective: {Prev_GRASP: 194109.8, GRASP(0.6): 233841.7}
      best_count: {Prev_GRASP: 6, GRASP(0.6): 9}
      local_deviation_pct: {Prev_GRASP: 10.99, GRASP(0.6): 2.84}
      study_deviation_pct: {Prev_GRASP: 20.68, GRASP(0.6): 14.38}
      score: {Prev_GRASP: 9, GRASP(0.6): 6}
figures: [box]
claims:
  - text: Wilcoxon's test finds no difference between the two GRASPs (p = 0.233).
    alike: [Prev_GRASP, GRASP(0.6)]
  - text: Prev_GRASP is the better one at n = 240.
    instances: [ranreal240]
    order: [Prev_GRASP, GRASP(0.6)]
  - text: GRASP is the better one at n = 480.
    instances: [ranreal480]
    order: [GRASP(0.6), Prev_GRASP]
