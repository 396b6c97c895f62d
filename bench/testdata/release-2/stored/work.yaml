instances: [six1.txt, six3.txt]
clock: work
work_rate: 1000
budget: {time: 200ms}
time_scales: [0.5, 1, 2]
algorithms: [ts, grasp]
figures: [{kind: budget, width: 50mm, height: 40mm}]
claims:
  - {text: No difference., alike: [ts, grasp]}
