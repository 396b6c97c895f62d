version: 1
name: ccp-table1
title: "Table 1: GRASP with different values of α"
description: >-
  100 solutions for each training instance. The paper does not name its 15 training instances, so
  the first 6, 6 and 3 of the sets stand in for them, and mean objectives compare only roughly.
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {iterations: 100}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
seeds: 5
algorithms:
  - {label: "GRASP({alpha})", solver: grasp, grid: {alpha: [0.2, 0.4, 0.6, 0.8]}}
tables:
  - name: all
    printed:
      mean_objective: {GRASP(0.2): 233397.5, GRASP(0.4): 233203.9, GRASP(0.6): 233392.9, GRASP(0.8): 233226.3}
      best_count: {GRASP(0.2): 3, GRASP(0.4): 3, GRASP(0.6): 5, GRASP(0.8): 4}
      local_deviation_pct: {GRASP(0.2): 0.36, GRASP(0.4): 0.44, GRASP(0.6): 0.36, GRASP(0.8): 0.43}
      study_deviation_pct: {GRASP(0.2): 14.95, GRASP(0.4): 14.91, GRASP(0.6): 14.95, GRASP(0.8): 14.96}
      score: {GRASP(0.2): 24, GRASP(0.4): 23, GRASP(0.6): 19, GRASP(0.8): 24}
figures: [sweep]
claims:
  - text: α = 0.6 is slightly the best of the four values.
    order: [GRASP(0.6), [GRASP(0.2), GRASP(0.4), GRASP(0.8)]]
  - text: α matters little (0.36 to 0.44% from the best; our bound is 1% for all four).
    value: {of: GRASP(*), at_most: 1}
