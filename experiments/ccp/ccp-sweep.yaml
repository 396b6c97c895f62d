version: 1
name: ccp-sweep
title: The paper's three parameters, alpha, tenure and so_max, crossed where a method has two
instances: [ranreal240]
budget: {time: 10s}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
seeds: 1
algorithms:
  - {label: "TS({alpha}, {tenure})", solver: ts, grid: {alpha: [0.2, 0.6, 1], tenure: [5, 10, 15, 25]}}
  - {label: "AdTS_SO({tenure}, {so_max})", solver: adts-so, grid: {tenure: [10, 24, 40], so_max: [1, 2, 4, 6]}}
tables:
  - {name: ts, title: TS by alpha and tenure, by_grid: [alpha, tenure]}
  - {name: ts-effects, title: What matters to TS, effects: true, algorithms: ["TS*"]}
  - {name: so, title: AdTS_SO by tenure and so_max, by_grid: [tenure, so_max]}
  - {name: so-effects, title: What matters to AdTS_SO, effects: true, algorithms: ["AdTS_SO*"]}
figures:
  - {kind: interaction, name: ts, algorithms: ["TS*"]}
  - {kind: interaction, name: so, algorithms: ["AdTS_SO*"]}
