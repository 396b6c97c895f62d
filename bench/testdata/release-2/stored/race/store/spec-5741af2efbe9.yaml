instances: ["six*.txt"]
budget: {iterations: 2}
algorithms:
  - solver: ts
    space:
      tenure: {min: 1, max: 9, type: int}
      alpha: {min: 0.1, max: 0.9, digits: 1, when: tenure > 3}
tune:
  max_runs: 30
  forbidden: [tenure == 2]
  initial: [{tenure: 5, alpha: 0.5}]
figures: []
