version: 1
name: ccp-table8
title: "Table 8: the best methods on the DB instances"
description: The printed Scores add up to 105, five more than is possible.
instances: [db]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
seeds: 5
algorithms:
  - {label: Prev_GRASP, solver: prev-grasp}
  - {label: AdTS_SO, solver: adts-so}
  - {label: TS, solver: ts}
  - {label: GRASP, solver: grasp}
  - {label: GRASP+TS, solver: grasp-ts}
tables:
  - name: all
    printed:
      study_deviation_pct: {Prev_GRASP: 0.33, AdTS_SO: 0.02, TS: 4.52, GRASP: 0.08, GRASP+TS: 0.13}
      best_count: {Prev_GRASP: 0, AdTS_SO: 7, TS: 0, GRASP: 2, GRASP+TS: 2}
      score: {Prev_GRASP: 31, AdTS_SO: 8, TS: 40, GRASP: 12, GRASP+TS: 14}
figures: [box, critical-difference]
claims:
  - text: TS comes last.
    order: [[Prev_GRASP, AdTS_SO, GRASP, GRASP+TS], TS]
  - text: Prev_GRASP does well here (0.33% from the best; our bound is 1%).
    value: {of: Prev_GRASP, at_most: 1}
