version: 1
name: ccp-figure3
title: "Figure 3: time to target"
description: >-
  The paper names neither its six instances nor a time cap. These are the first instances of the six
  sizes with 30 and 40 stations, and the cap is 20 s. Each target is 1.02 times the best-known value.
instances:
  - {set: mm, only: ["30_*_270001", "40_*_270001"]}
budget:
  time: 20s
  target:
    by_instance:
      30_5_270001: 1.02 * 772
      30_10_270001: 1.02 * 3276
      30_15_270001: 1.02 * 6178
      40_5_270001: 1.02 * 610
      40_10_270001: 1.02 * 4544
      40_15_270001: 1.02 * 8646
seeds: 100
algorithms:
  - {label: GRASP+TS, solver: grasp-ts}
  - {label: PR_HMP, solver: pr-hmp}
tables:
  - {name: all, metrics: [local_deviation_pct, cpu_seconds]}
figures:
  - {kind: ttt, fit: true}
  - qq
claims:
  - text: GRASP+TS reaches the target sooner than PR_HMP in most cases.
    faster: [GRASP+TS, PR_HMP]
  - text: The time to target of GRASP+TS is exponentially distributed.
    exponential: GRASP+TS
  - text: The time to target of PR_HMP is exponentially distributed.
    exponential: PR_HMP
