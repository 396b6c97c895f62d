version: 1
name: ccp-table9
title: "Table 9: the best methods on the 83 MM instances"
description: The labels give the paper's budgets. A time scale or a cap shortens them, and the times to best with them.
instances: [mm]
budget: {time: 60s}
algorithms:
  - {label: PR_HMP (60s), solver: pr-hmp}
  - {label: PR_HMP (15 min), solver: pr-hmp, budget: {time: 15m}}
  - {label: AdTS_SO (60s), solver: adts-so}
  - {label: GRASP+TS (60s), solver: grasp-ts}
tables:
  - name: all
    printed:
      study_deviation_pct: {PR_HMP (60s): 2.5, PR_HMP (15 min): 1.6, AdTS_SO (60s): 0.1, GRASP+TS (60s): 0.3}
      best_count: {PR_HMP (60s): 39, PR_HMP (15 min): 40, AdTS_SO (60s): 79, GRASP+TS (60s): 53}
      score: {PR_HMP (60s): 125, PR_HMP (15 min): 78, AdTS_SO (60s): 14, GRASP+TS (60s): 33}
      time_to_best: {PR_HMP (60s): 19.2, PR_HMP (15 min): 256.6, AdTS_SO (60s): 42.9, GRASP+TS (60s): 14.8}
  - {name: by-size, title: Table 9 by size, group_by: n, metrics: [local_deviation_pct, best_count, score]}
figures: [critical-difference, performance-profile]
claims:
  - text: The methods differ by Friedman's test (p < 0.001).
    differ: [PR_HMP (60s), PR_HMP (15 min), AdTS_SO (60s), GRASP+TS (60s)]
  - text: AdTS_SO is ahead of PR_HMP, even when that runs longer.
    order: [AdTS_SO (60s), [PR_HMP (60s), PR_HMP (15 min)]]
  - text: GRASP+TS is ahead of PR_HMP, even when that runs longer.
    order: [GRASP+TS (60s), [PR_HMP (60s), PR_HMP (15 min)]]
  - text: AdTS_SO is ahead of GRASP+TS.
    order: [AdTS_SO (60s), GRASP+TS (60s)]
  - text: GRASP+TS reaches its best solution sooner than AdTS_SO.
    metric: time_to_best
    order: [GRASP+TS (60s), AdTS_SO (60s)]
