version: 1
name: ccp-so-max
title: AdTS_SO with so_max from 1 to 6
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {time: 60s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
time_scales: [0.1, 1]
seeds: 5
algorithms:
  - {label: "AdTS_SO({so_max})", solver: adts-so, grid: {so_max: {from: 1, to: 6}}}
tables:
  - {name: all, metrics: [mean_objective, best_count, local_deviation_pct, study_deviation_pct, score, mean_rank]}
figures: [sweep]
claims:
  - text: so_max = 4 gives the best solutions.
    order: [AdTS_SO(4), [AdTS_SO(1), AdTS_SO(2), AdTS_SO(3), AdTS_SO(5), AdTS_SO(6)]]
