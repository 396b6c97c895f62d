instances: ["six*.txt"]
budget: {iterations: 4}
seeds: 2
algorithms:
  - {label: "TS-{tenure}-{alpha}", solver: ts, grid: {tenure: [1, 2], alpha: [0.2, 0.8]}}
  - {label: GRASP, solver: grasp}
  - {label: Paper, literature: {six1: 15, six2: 16, six3: 17}}
tables:
  - {name: all, wilcoxon: normal, printed: {score: {GRASP: 2}}}
  - {name: grouped, title: By size, group_by: n, metrics: [best_count, score]}
  - {name: each, per_instance: true, aggregate: best, facts: [n]}
figures:
  - {kind: ttt, target: 10, fit: true, instances: [six1]}
  - {kind: qq, target: 10, instances: [six1]}
  - {kind: profile, by_iteration: true, instances: [six1], width: 84mm, font: serif}
  - {kind: series, series: current, instances: [six1], algorithms: ["TS*"]}
  - {kind: scatter, metric: iterations, against: n}
  - box
  - critical-difference
  - performance-profile
  - {kind: sweep, parameters: [tenure]}
  - {kind: heatmap, parameters: [tenure, alpha]}
claims:
  - {text: An order., order: [[TS-1-0.2, TS-2-0.2], GRASP]}
  - {text: A difference., differ: [TS-1-0.2, GRASP]}
  - {text: No difference., alike: [TS-1-0.2, GRASP]}
  - {text: A value., metric: iterations, value: {of: GRASP, at_most: 4}}
  - {text: A match., matches: {of: GRASP, reference: Paper}}
