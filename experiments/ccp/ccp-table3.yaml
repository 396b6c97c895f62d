version: 1
name: ccp-table3
title: "Table 3: comparison of GRASP constructive variants"
description: The best of 100 constructions, without any improvement phase.
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {iterations: 100}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
seeds: 5
algorithms:
  - {label: N_GRASP, solver: prev-grasp, params: {candidates: nodes, search: none}}
  - {label: E_GRASP, solver: prev-grasp, params: {candidates: edges, search: none}}
  - {label: N&E_GRASP, solver: prev-grasp, params: {candidates: both, search: none}}
tables:
  - name: all
    printed:
      mean_objective: {N_GRASP: 195495.8, E_GRASP: 189815.8, N&E_GRASP: 181338.4}
      best_count: {N_GRASP: 15, E_GRASP: 0, N&E_GRASP: 0}
      local_deviation_pct: {N_GRASP: 0.0, E_GRASP: 5.4, N&E_GRASP: 8.7}
      study_deviation_pct: {N_GRASP: 28.1, E_GRASP: 32.3, N&E_GRASP: 34.6}
      score: {N_GRASP: 0, E_GRASP: 16, N&E_GRASP: 29}
figures: [box]
claims:
  - text: Constructing with single nodes is better than with edges, or with both.
    order: [N_GRASP, [E_GRASP, N&E_GRASP]]
