version: 1
name: tenure-sweep
instances:
  - {set: synthetic-ranreal, first: 3}
budget: {time: 2s, iterations: 100}
seeds: 2
algorithms:
  - label: "TS({tenure})"
    solver: ts
    grid: {tenure: [5, 15, sqrt(n)]}
  - solver: grasp
    grid: {alpha: {from: 0.1, to: 0.9, step: 0.1}}
    budget: {iterations: n/10}
