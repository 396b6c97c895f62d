instances: [{set: synthetic-ranreal, first: 1}]
budget: {time: n/2400, iterations: 2}
max_time: 0.2
time_scales: [3, 0.1]
algorithms:
  - {solver: ts, params: {tenure: sqrt(n)}}
  - {solver: grasp, grid: {alpha: [0.10]}, budget: {evaluations: 50, stall: 3, target: 1/3}}
