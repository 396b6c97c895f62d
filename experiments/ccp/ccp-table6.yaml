version: 1
name: ccp-table6
title: "Table 6: the best methods on RanReal, n = 240"
instances: [ranreal240]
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
      study_deviation_pct: {Prev_GRASP: 9.43, AdTS_SO: 2.79, TS: 0.15, GRASP: 14.55, GRASP+TS: 0.61}
      best_count: {Prev_GRASP: 0, AdTS_SO: 0, TS: 16, GRASP: 0, GRASP+TS: 4}
      score: {Prev_GRASP: 60, AdTS_SO: 40, TS: 4, GRASP: 80, GRASP+TS: 16}
figures: [box, critical-difference]
claims:
  - text: As printed, TS and GRASP+TS are ahead of AdTS_SO, which is ahead of GRASP.
    order: [[TS, GRASP+TS], AdTS_SO, GRASP]
  - text: As printed, Prev_GRASP lies between AdTS_SO and GRASP.
    order: [AdTS_SO, Prev_GRASP, GRASP]
  - text: TS is ahead of GRASP+TS.
    order: [TS, GRASP+TS]
