instances: [synthetic-db]
budget: {iterations: 200}
seeds: 2
algorithms:
  - solver: adts-so
    grid: {tenure: [2, sqrt(n)]}
  - solver: grasp
