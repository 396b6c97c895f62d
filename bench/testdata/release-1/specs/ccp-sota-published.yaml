version: 1
name: ccp-sota-published
title: RanReal, against the published best-known values
instances: [RanReal240_01, RanReal240_04, RanReal240_07, RanReal480_01, RanReal480_04]
budget: {time: 60s}
seeds: 3
algorithms:
  - {label: auto (60s), solver: auto}
  - label: Published
    literature: {
      RanReal240_01: 225003.70, RanReal240_04: 225683.17, RanReal240_07: 209305.70,
      RanReal480_01: 556126.86, RanReal480_04: 522790.22}
tables:
  - {name: all, metrics: [published_deviation_pct, time_to_best]}
  - {name: best, title: The best of three seeds, per_instance: true, aggregate: best}
figures: [profile]
claims:
  - text: The mean gap to the published values is at most 0.03%.
    metric: published_deviation_pct
    value: {of: auto (60s), at_most: 0.03}
  - text: The best of three seeds matches every published value.
    aggregate: best
    matches: {of: auto (60s), reference: Published, tolerance: 0.01}
