instances: ["six*.txt"]
budget: {iterations: 2}
algorithms: [{solver: ts, space: {tenure: {min: 1, max: 9, type: int}}}]
tune: {max_runs: 20}
