instances: [six2.txt]
budget: {time: 1h}
max_time: 5ms
algorithms: [grasp]
figures: []
