version: 1
name: exams-lists
title: The lengths of the two tabu lists, on generated examination periods
description: The paper's data is not public. It solved its instance in 279 iterations, with lengths of 5 and 9.
instances: [{set: synthetic-exams, first: 5}]
budget: {iterations: 5000}
algorithms:
  - {solver: ts, grid: {l1: [0, 2, 5, 10], l2: [0, 4, 9, 20]}}
tables:
  - {name: all, metrics: [mean_objective, iterations, metric(start_violation), cpu_seconds]}
figures:
  - {kind: heatmap, metric: iterations}
