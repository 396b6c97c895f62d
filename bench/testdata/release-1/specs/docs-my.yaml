instances: [synthetic-db]
budget: {time: 200ms}
seeds: 3
algorithms:
  - grasp
  - {solver: ts, grid: {tenure: [5, 10, sqrt(n)]}}
