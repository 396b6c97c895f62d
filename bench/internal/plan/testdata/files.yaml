problem: custom
sense: maximize
instances: [x, y, {path: wrapper, options: {p: 2}}]
checker: [./wrapper, "{instance}"]
clock: wall
budget: {time: 1}
algorithms: [{command: [./idle]}]
