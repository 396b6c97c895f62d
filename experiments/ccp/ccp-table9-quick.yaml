version: 1
name: ccp-table9-quick
title: "Table 9, in short: the best methods on the 83 MM instances"
description: >-
  Unlike ccp-table9, this leaves out the longer run of PR_HMP, and gives the instances with up to 40 stations a tenth of the time.
instances: [mm]
budget: {time: {default: 60s, by_instance: {"?0_*": 6s}}}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
algorithms:
  - {label: PR_HMP, solver: pr-hmp}
  - {label: AdTS_SO, solver: adts-so}
  - {label: GRASP+TS, solver: grasp-ts}
tables:
  - name: all
    metrics: [study_deviation_pct, best_count, score]
    printed:
      study_deviation_pct: {PR_HMP: 2.5, AdTS_SO: 0.1, GRASP+TS: 0.3}
figures: []
