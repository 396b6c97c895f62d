instances: [{set: synthetic-db, first: 6}]
budget: {iterations: 100}
seeds: 5
aggregate: median
algorithms:
  - {label: TS, solver: adts-so}
  - {label: "GRASP({alpha})", solver: grasp, grid: {alpha: [0.2, 0.8]}}
tables:
  - {name: all, metrics: [local_deviation_pct, best_count, score]}
  - {name: best, title: The best of five seeds, per_instance: true, aggregate: best, facts: [n, p]}
figures:
  - critical-difference
  - {kind: profile, instances: ["*01"], by_iteration: true, width: 84mm, font: serif}
