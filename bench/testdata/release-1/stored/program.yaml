instances: [six1.txt]
budget: {time: 10, iterations: 4, target: 10}
seeds: 2
algorithms:
  - {label: "{mode}", command: [./solver.sh, "{mode}", "{iterations}"], grid: {mode: [works, crashes]}}
  - {label: GRASP, solver: grasp}
figures: []
claims:
  - {text: A lead., faster: [GRASP, works]}
  - {text: A distribution., exponential: GRASP}
