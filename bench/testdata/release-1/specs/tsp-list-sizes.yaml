version: 1
name: tsp-list-sizes
title: Tabu list sizes from n/4 to n
description: The simple search of Glover's Section 10, with all 2-opt moves and one list, from four random tours.
instances: [{set: tsplib, only: [dantzig42, att48, eil51, berlin52, brazil58, eil76, kroA100]}]
budget: {iterations: 3000}
seeds: 4
algorithms:
  - label: "t = {tenure}"
    solver: ts
    params: {start: random, neighbours: n, added_tenure: 0, aspiration: best, sample: 1, intensify: 0, diversify: 0, return_after: 0}
    grid: {tenure: [n/4, n/2, 3*n/4, n]}
figures:
  - {kind: sweep, metric: global_deviation_pct}
  - {kind: box, metric: global_deviation_pct}
