version: 1
name: ccp-tests
title: The tests across Tables 6 to 8
description: The paper prints ranks with 3 as the best; here they are converted, so that 1 is.
instances: [ranreal240, ranreal480, db]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
seeds: 5
algorithms:
  - {label: Prev_GRASP, solver: prev-grasp}
  - {label: AdTS_SO, solver: adts-so}
  - {label: GRASP+TS, solver: grasp-ts}
tables:
  - name: all
    wilcoxon: normal
    metrics: [study_deviation_pct, best_count, score, mean_rank]
    printed:
      mean_rank: {Prev_GRASP: 2.93, AdTS_SO: 1.81, GRASP+TS: 1.26}
figures: [critical-difference, performance-profile]
claims:
  - text: Friedman's test separates them (p < 0.001), ranking GRASP+TS, AdTS_SO, Prev_GRASP.
    differ: [GRASP+TS, AdTS_SO, Prev_GRASP]
    ranked: true
  - text: GRASP+TS is significantly better than AdTS_SO (p < 0.001).
    differ: [GRASP+TS, AdTS_SO]
  - text: Prev_GRASP ranks last.
    metric: mean_rank
    order: [[GRASP+TS, AdTS_SO], Prev_GRASP]
