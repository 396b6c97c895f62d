title: How long a moved node should stay
instances: [graphs/*.txt]
budget: {iterations: 500}
seeds: 3
algorithms: [{solver: ts, grid: {tenure: [1, sqrt(n)]}}]
tune: {max_runs: 40}
