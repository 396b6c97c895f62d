version: 1
name: ccp-table9
title: "Table 9: the best methods on the 83 MM instances"
description: >-
  PR_HMP longer has fifteen times the budget of the others, as in the paper, but only from 100 stations
  on: below that, the common budget already gives it the best-known values. The paper ran the program of
  PR_HMP's authors, with settings for each instance, and on a faster machine than the one that the rate
  is fitted to. Our PR_HMP, with its rules for relinking, is our reading of the paper's summary.
instances: [mm]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
algorithms:
  - {label: PR_HMP, solver: pr-hmp}
  - label: PR_HMP longer
    solver: pr-hmp
    budget: {time: {default: 15m, by_instance: {"?0_*": 60s}}}
  - {label: AdTS_SO, solver: adts-so}
  - {label: GRASP+TS, solver: grasp-ts}
tables:
  - name: all
    printed:
      study_deviation_pct: {PR_HMP: 2.5, PR_HMP longer: 1.6, AdTS_SO: 0.1, GRASP+TS: 0.3}
      best_count: {PR_HMP: 39, PR_HMP longer: 40, AdTS_SO: 79, GRASP+TS: 53}
      score: {PR_HMP: 125, PR_HMP longer: 78, AdTS_SO: 14, GRASP+TS: 33}
      time_to_best: {PR_HMP: 19.2, PR_HMP longer: 256.6, AdTS_SO: 42.9, GRASP+TS: 14.8}
  - {name: by-size, title: Table 9 by size, group_by: n, metrics: [local_deviation_pct, best_count, score]}
figures: [critical-difference, performance-profile]
claims:
  - text: Friedman's test separates them (p < 0.001), ranking AdTS_SO, GRASP+TS, then PR_HMP.
    differ: [AdTS_SO, GRASP+TS, PR_HMP longer, PR_HMP]
    ranked: true
  - text: AdTS_SO is ahead of PR_HMP, even when that runs longer.
    order: [AdTS_SO, [PR_HMP, PR_HMP longer]]
  - text: GRASP+TS is ahead of PR_HMP, even when that runs longer.
    order: [GRASP+TS, [PR_HMP, PR_HMP longer]]
  - text: AdTS_SO is marginally ahead of GRASP+TS.
    order: [AdTS_SO, GRASP+TS]
  - text: GRASP+TS reaches its best solution sooner than AdTS_SO.
    metric: time_to_best
    order: [GRASP+TS, AdTS_SO]
