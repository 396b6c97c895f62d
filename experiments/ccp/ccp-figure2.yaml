version: 1
name: ccp-figure2
title: "Figure 2: search profile of GRASP+TS on RanReal240_01"
instances: [RanReal240_01]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1, 10]
seeds: 5
algorithms:
  - {label: GRASP, solver: grasp}
  - {label: GRASP+TS, solver: grasp-ts}
tables:
  - {name: all, metrics: [mean_objective, local_deviation_pct, time_to_best]}
figures: [profile]
claims:
  - text: TS gives a boost after GRASP has stalled (our bound is 1%).
    matches: {of: GRASP+TS, reference: GRASP, tolerance_pct: -1}
