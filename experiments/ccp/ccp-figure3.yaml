version: 1
name: ccp-figure3
title: "Figure 3: time to target"
description: >-
  The paper names neither its six instances nor a cap, so a pilot ran both methods on all 83 with seeds
  1001 to 1003, a cap of 60 s, and the paper's target of 1.02 times the best-known value. These are the six
  whose median over the six pooled times, with a miss as infinite, is nearest on a log scale to 17 s (the
  paper's times to best are 15 to 19 s).
instances:
  - {set: mm, only: ["200_25_27000[124]", "400_15_270005", "400_25_27000[12]"]}
budget:
  time: 60s
  target:
    by_instance:
      "200_25_270001": 135831.36
      "200_25_270002": 136453.56
      "200_25_270004": 130810.92
      "400_15_270005": 367630.44
      "400_25_270001": 556020.36
      "400_25_270002": 539039.4
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
seeds: 100
algorithms:
  - {label: GRASP+TS, solver: grasp-ts}
  - {label: PR_HMP, solver: pr-hmp}
tables:
  - {name: all, metrics: [local_deviation_pct, evaluations, total(reached_ts)]}
  - name: reached-ts
    title: Runs in which GRASP+TS made a tabu move
    per_instance: true
    metrics: [total(reached_ts)]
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
