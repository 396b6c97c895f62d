version: 1
name: tsp-ablation
title: The TSP search with one part changed at a time
instances: [tsplib]
budget: {iterations: 10000}
seeds: 3
algorithms:
  - {label: All parts, solver: ts}
  - {label: No list of dropped edges, solver: ts, params: {tenure: 0}}
  - {label: No list of added edges, solver: ts, params: {added_tenure: 0}}
  - {label: "Aspiration: {aspiration}", solver: ts, grid: {aspiration: [none, best, level]}}
  - {label: No sampling, solver: ts, params: {sample: 1}}
  - {label: No intensification, solver: ts, params: {intensify: 0}}
  - {label: No diversification, solver: ts, params: {diversify: 0}}
  - {label: No returns, solver: ts, params: {return_after: 0}}
  - {label: Probabilistic, solver: ts, params: {temperature: 0.3}}
  - {label: Short-term memory only, solver: ts, params: {aspiration: best, sample: 1, intensify: 0, diversify: 0, return_after: 0}}
tables:
  - {name: all, metrics: [global_deviation_pct, best_count, mean_rank]}
figures:
  - {kind: box, metric: global_deviation_pct}
