version: 1
name: cccp-table1
title: "Table 1: the benchmark instances"
description: The paper gives Doni7 13,000 points, but its file has 13,221. TA25.dat says p = 10; the paper and this set use 5.
instances: [cccp]
algorithms:
  - {label: RBFC without local search, solver: rbfc, params: {local_search: false}, budget: {stall: 20}}
tables:
  - {name: instances, title: The instances, per_instance: true, facts: [n, p, capacity, demand_mean, demand_sd]}
figures: []
