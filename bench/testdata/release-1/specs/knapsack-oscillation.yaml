version: 1
name: knapsack-oscillation
title: The time to the optimum on mknap1, with and without oscillation
instances: [mknap1]
budget: {time: 2s, target: best_known}
seeds: 10
algorithms:
  - {label: "depth {depth}", solver: ts, grid: {depth: [0, 1, 4]}}
figures: [ttt]
