version: 1
name: tsp-rivals
title: "Section 10: the simple search against 2-opt and 3-opt"
description: >-
  The paper does not name its problems, so TSPLIB's of the same sizes stand in. Its 16 attempts are four list sizes
  from four starts, as here. It compares them with the best of an earlier study's 3-opt descents, at unknown work.
  Here 3-opt gets the work of all 16.
instances: [{set: tsplib, only: [bays29, dantzig42, att48, eil51, berlin52, brazil58, eil76, kroA100]}]
clock: work
work_rate: 1e7
budget: {time: 1s}
seeds: 4
algorithms:
  - label: "TS({tenure})"
    solver: ts
    params: &simple {start: random, neighbours: n, added_tenure: 0, aspiration: best, sample: 1, return_after: 0}
    grid: {tenure: [n/4, n/2, 3*n/4, n]}
  - {label: First local optimum, solver: ts, params: {<<: *simple, tenure: n/2}, budget: {stall: 1}}
  - {label: 3-opt, solver: 3-opt, params: {start: random, neighbours: n}, budget: {time: 4s}}
  - label: Optimum
    literature: {bays29: 2020, dantzig42: 699, att48: 10628, eil51: 426, berlin52: 7542, brazil58: 25395, eil76: 538, kroA100: 21282}
tables:
  - {name: all, algorithms: [TS*, First*, 3-opt], metrics: [global_deviation_pct, best_count, mean_rank]}
  - {name: instances, per_instance: true, columns: [best, mean, hits]}
figures:
  - {kind: box, metric: global_deviation_pct}
claims:
  - text: With the best of its 16 attempts, TS finds the optima of the problems with up to 58 cities.
    where: n <= 58
    aggregate: best
    matches: {of: TS*, reference: Optimum}
  - text: TS ends well below the first local optimum of 2-opt.
    order: [[TS(n/4), TS(n/2), TS(3*n/4), TS(n)], First local optimum]
  - text: Although its moves are weaker, TS finds shorter tours than repeated 3-opt, from 50 cities on.
    where: n >= 50
    aggregate: best
    matches: {of: TS*, reference: 3-opt, tolerance: -1}
readings:
  - name: one-list
    why: The paper gives no protocol for its easy problems. Here the 16 attempts are 16 starts with a list of n/2.
    seeds: 16
    algorithms:
      TS*: {params: {tenure: n/2}}
      3-opt: {time_scale: 0.25}
  - name: plain-3-opt
    why: >-
      Our 3-opt is not charged for the moves that it skips. One pass over all moves would cost about a hundred of its
      descents, and a descent takes several passes, so here it has a five-hundredth of the work.
    algorithms:
      3-opt: {time_scale: 0.002}
  - name: few-descents
    why: The earlier study made an unstated number of attempts. Here 3-opt has the work for 10 to 40 descents in all.
    algorithms:
      3-opt: {time_scale: 0.00025}
