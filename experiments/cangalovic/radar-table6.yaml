version: 1
name: radar-table6
title: "Table 6: tabu search against Metropolis on polyphase codes"
description: >-
  The paper prints the best value over an unstated number of tries with different settings. Here TS
  has the printed settings, and the best of 10 seeds counts. The local searches start from the best points of
  the same runs. Multi-start BFGS is not from the paper. The printed 0.4383 for n = 15 is unconfirmed: it lies
  below the least value that our descents find, 0.4388. The tolerances of the claims are ours.
instances: [radar-5, radar-10, radar-15]
budget: {iterations: 20000}
seeds: 10
aggregate: best
algorithms:
  - label: TS
    solver: ts
    params: &printed
      levels: {default: 3, by_instance: {radar-5: 2}}
      a1: {by_instance: {radar-5: 0.04, radar-10: 0.02, radar-15: 0.03}}
      a2: {by_instance: {radar-5: 2.0, radar-10: 0.2, radar-15: 0.3}}
      q1: {default: 4, by_instance: {radar-5: 99}}
      q2: {default: 999, by_instance: {radar-5: 20000}}
      l1: {default: 200, by_instance: {radar-5: 100}}
      l2: {default: 100, by_instance: {radar-5: 20}}
  - {label: TS without lists, solver: ts, params: {<<: *printed, l1: 0, l2: 0, l3: 0}}
  - {label: TS with descent, solver: ts-polish, params: *printed}
  - {label: TS with fine TS, solver: ts-polish, params: {<<: *printed, local: ts}}
  - {label: Multi-start BFGS, solver: multistart-bfgs, budget: {iterations: 3000}}
  - {label: TS (paper), literature: {radar-5: 0.3391, radar-10: 0.4615, radar-15: 0.4383}}
  - {label: Metropolis (paper), literature: {radar-5: 0.3403, radar-10: 0.5896, radar-15: 0.7455}}
tables:
  - {name: instances, title: The best values, per_instance: true}
  - {name: means, title: The means of the seeds, per_instance: true, aggregate: mean, metrics: [mean_objective, evaluations], algorithms: [TS, "TS with*", Multi-start BFGS]}
figures:
  - {kind: profile, by_iteration: true, log_x: true, log_y: true}
claims:
  - text: TS reaches the printed value for n = 5, within 1%.
    instances: [radar-5]
    matches: {of: TS, reference: TS (paper), tolerance_pct: 1}
  - text: TS reaches the printed value for n = 10, within 1%.
    instances: [radar-10]
    matches: {of: TS, reference: TS (paper), tolerance_pct: 1}
  - text: TS reaches the printed value for n = 15, which is unconfirmed, within 1%.
    instances: [radar-15]
    matches: {of: TS, reference: TS (paper), tolerance_pct: 1}
  - text: TS beats Metropolis at every size.
    matches: {of: TS, reference: Metropolis (paper)}
  - text: A local search improves on TS.
    matches: {of: TS with descent, reference: TS, tolerance: -0.0001}
  - text: So does a one-level TS with a small step, used as the local search.
    matches: {of: TS with fine TS, reference: TS, tolerance: -0.0001}
readings:
  - name: hundred-tries
    why: The paper prints the best of an unstated number of tries. The plain reading takes 10, and this one 100.
    seeds: 100
