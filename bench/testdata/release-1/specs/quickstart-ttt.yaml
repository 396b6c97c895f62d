version: 1
name: quickstart-ttt
title: Time to target on two synthetic instances
instances: [{set: synthetic-ranreal, first: 2}]
budget:
  time: 200ms
  target: {by_instance: {synthetic-ranreal-01: 70500, synthetic-ranreal-02: 68800}}
seeds: 30
algorithms:
  - {label: AdTS_SO, solver: adts-so}
  - {label: TS, solver: ts}
figures: [ttt]
