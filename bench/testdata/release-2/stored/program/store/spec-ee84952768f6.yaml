problem: custom
sense: minimize
instances:
  - {name: [bowl], grid: {dim: [2, 3]}, facts: {shape: round}, best_known: dim}
  - {path: six1.txt, facts: {dim: 6, shape: flat}}
checker: [./check.sh, "{objective}", "{dim}"]
budget: {time: 10}
algorithms:
  - label: "{mode}"
    command: [./solver.sh, "{mode}", "{dim}", "{seed}", "{instance}"]
    grid: {mode: [works, crashes]}
  - label: parsed
    command: [./legacy.sh, "{dim}", "{rate}"]
    params: {rate: 1.10}
    parse: {objective: 'cost (\d+)', bound: 'bound (\d+)', optimal: proved}
    exit_codes: [0, 10]
    env: {THREADS: 1}
    depends: [best.csv]
tables: [{name: shapes, group_by: shape, metrics: [gap_pct, solved]}]
figures: []
