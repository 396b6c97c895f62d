version: 1
name: ccp-figure3
title: "Figure 3: time to target"
description: >-
  The paper names neither its six instances nor a cap. These are chosen by name and size alone: for each of the six
  numbers of stations, the first instance with the fewest controllers. The cap is the 60 s of its other experiments,
  and each target is its 1.02 times the best-known value.
instances:
  - {set: mm, only: ["[234]0_5_270001", "[124]00_15_270001"]}
budget:
  time: 60s
  target:
    by_instance:
      "20_5_270001": 1.02 * 540
      "30_5_270001": 1.02 * 772
      "30_10_270001": 1.02 * 3276
      "30_15_270001": 1.02 * 6178
      "40_5_270001": 1.02 * 610
      "40_10_270001": 1.02 * 4544
      "40_15_270001": 1.02 * 8646
      "100_15_270001": 1.02 * 19000
      "100_25_270001": 1.02 * 36412
      "100_50_270001": 1.02 * 60922
      "200_15_270001": 1.02 * 81558
      "200_25_270001": 1.02 * 133168
      "200_50_270001": 1.02 * 215490
      "400_15_270001": 1.02 * 369048
      "400_25_270001": 1.02 * 545066
      "400_50_270001": 1.02 * 824358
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
readings:
  - name: figure3-small
    why: The paper does not name the instances of Figure 3. These are the first of the six sizes with 30 and 40 stations.
    instances: [{set: mm, only: ["[34]0_*_270001"]}]
  - name: figure3-large
    why: These are the first of the six sizes with 100 stations or more, and 25 controllers or more.
    instances: [{set: mm, only: ["[124]00_25_270001", "[124]00_50_270001"]}]
