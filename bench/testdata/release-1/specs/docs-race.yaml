instances: [synthetic-db]
budget: {iterations: 30}
algorithms:
  - solver: ts
    space:
      alpha: {min: 0.0, max: 1.0}
      tenure: {min: 1, max: 50, type: int, log: true}
tune: {max_runs: 120}
