version: 1
name: ccp-table7
title: "Table 7: the best methods on RanReal, n = 480"
description: >-
  The paper's best method here is 1.99% from its reference, which must come from a run that it does not print. So each of
  its deviations is about 1.5 points larger than the same result would give in our column.
instances: [ranreal480]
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
      study_deviation_pct: {Prev_GRASP: 41.78, AdTS_SO: 7.54, TS: 1.99, GRASP: 19.85, GRASP+TS: 2.07}
      best_count: {Prev_GRASP: 0, AdTS_SO: 0, TS: 10, GRASP: 0, GRASP+TS: 10}
      score: {Prev_GRASP: 80, AdTS_SO: 37, TS: 10, GRASP: 60, GRASP+TS: 13}
figures: [box, critical-difference]
claims:
  - text: As printed, TS and GRASP+TS are ahead of AdTS_SO, which is ahead of GRASP.
    order: [[TS, GRASP+TS], AdTS_SO, GRASP]
  - text: Prev_GRASP has difficulties here, and is behind GRASP.
    order: [GRASP, Prev_GRASP]
