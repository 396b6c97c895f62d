problem: custom
sense: minimize
instances: [six1.txt, six2.txt]
budget: {time: 10}
seeds: 2
algorithms: [{label: old, command: [./solver.sh, works, "4", "{seed}", "{instance}"]}]
figures: []
