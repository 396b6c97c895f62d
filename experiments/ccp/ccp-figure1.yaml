version: 1
name: ccp-figure1
title: "Figure 1: constructed and improved values of 100 solutions"
instances: [{set: ranreal240, first: 6}, {set: ranreal480, first: 6}, {set: db, first: 3}]
budget: {iterations: 100}
clock: work
work_rate: 3.3e7 # fitted once, to the mean of TS(10) in Table 4
seeds: 5
algorithms:
  - {label: GRASP(0.6), solver: grasp, params: {alpha: 0.6}}
tables:
  - name: all
    printed:
      correlation(constructed_improved): {GRASP(0.6): 0.01}
figures:
  - kind: scatter
    instances: [RanReal240_01]
    series: constructed_improved
    x_label: Constructed value
    y_label: Improved value
claims:
  - text: Constructed and improved values are uncorrelated (r = 0.01; our tolerance is 0.1).
    metric: correlation(constructed_improved)
    # One correlation over 100 solutions has a standard error of 0.1.
    value: {of: GRASP(0.6), equals: 0.01, tolerance: 0.1}
