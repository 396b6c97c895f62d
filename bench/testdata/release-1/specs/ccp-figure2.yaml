version: 1
name: ccp-figure2
title: "Figure 2: search profile of GRASP+TS on RanReal240_01"
instances: [RanReal240_01]
budget: {time: 60s}
algorithms:
  - {label: GRASP, solver: grasp}
  - {label: GRASP+TS, solver: grasp-ts}
figures: [profile]
claims:
  - text: TS gives a boost after GRASP has stalled, taken as 1% or more.
    matches: {of: GRASP+TS, reference: GRASP, tolerance_pct: -1}
