problem: custom
sense: minimize
instances: ["lists/*.txt"]
checker: [python3, check.py, "{instance}", "{solution}"]
budget: {time: 500ms, target: 1000}
seeds: 4
algorithms:
  - label: "{flips} flips"
    command: [python3, solver.py, "{instance}", "{seed}", "{flips}"]
    grid: {flips: [2, 6]}
