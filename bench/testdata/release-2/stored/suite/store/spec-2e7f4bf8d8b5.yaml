instances: ["six*.txt"]
best_known: best.csv
budget: {time: 20ms, iterations: 4}
seeds: 2
algorithms:
  - {label: "TS-{tenure}", solver: ts, grid: {tenure: [1, n/3]}}
  - {label: GRASP, solver: grasp}
  - {label: Paper, literature: {six1: 15, six2: 16}}
tables:
  - {name: all, control: GRASP, differences: relative, printed: {score: {GRASP: 2}}}
  - {name: journal, per_instance: true, columns: [best, mean, hits], group_by: family}
figures: []
claims:
  - {text: A ranking., differ: [TS-1, TS-n/3, GRASP], ranked: true}
  - {text: A value., metric: iterations, value: {of: GRASP, at_most: 4}}
  - {text: A match., matches: {of: GRASP, reference: Paper}}
