version: 1
name: ccp-tune
title: Alpha, tenure and so_max; `tune` races them, and `run` makes the full grid
instances: [ranreal240]
budget: {iterations: 1000}
seeds: 3
algorithms:
  - solver: ts
    grid: {alpha: [0.2, 0.4, 0.6, 0.8, 1], tenure: [2, 5, 10, 15, 25, 40]}
  - solver: adts-so
    grid: {tenure: [2, 5, 10, 20, 40], so_max: [1, 2, 4, 6]}
tune: {max_runs: 300}
