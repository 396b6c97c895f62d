version: 1
name: ccp-table5
title: "Table 5: tabu search methods"
description: >-
  The paper prints ranks with 3 as the best; here they are converted, so that 1 is. Its Scores add
  up to 46, one more than is possible.
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
seeds: 5
algorithms:
  - {label: AdTS, solver: adts}
  - {label: AdTS_SO, solver: adts-so}
  - {label: TS, solver: ts}
tables:
  - name: all
    wilcoxon: normal
    printed:
      mean_objective: {AdTS: 256406.2, AdTS_SO: 269549.5, TS: 281203.4}
      best_count: {AdTS: 1, AdTS_SO: 2, TS: 12}
      local_deviation_pct: {AdTS: 6.81, AdTS_SO: 2.89, TS: 1.06}
      study_deviation_pct: {AdTS: 8.02, AdTS_SO: 4.16, TS: 2.37}
      score: {AdTS: 26, AdTS_SO: 14, TS: 6}
      mean_rank: {AdTS: 2.70, AdTS_SO: 1.90, TS: 1.40}
figures: [critical-difference]
claims:
  - text: Friedman's test separates the methods (p = 0.001), ranking TS, AdTS_SO, AdTS.
    fitted: true # the rate is fitted to the level of TS on these instances
    differ: [TS, AdTS_SO, AdTS]
    ranked: true
  - text: Strategic oscillation improves AdTS.
    order: [AdTS_SO, AdTS]
  - text: TS is significantly better than AdTS_SO (p = 0.002).
    fitted: true
    differ: [TS, AdTS_SO]
