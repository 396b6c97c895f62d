version: 1
name: ccp-sota-handover
title: Handover with n ≥ 100
description: The reference is the better of the published value and the result of MA in 60 s. MA never returned on 100_50_270001.
instances:
  - {set: mm, only: ["[124]00_*_270001", "100_25_*", "200_50_*"]}
budget: {time: 10s}
algorithms:
  - {label: auto (10s), solver: auto}
  - label: Reference
    literature: {
      100_15_270001: 19000, 100_25_270001: 36412, 100_25_270002: 38608, 100_25_270003: 32686,
      100_25_270004: 35322, 100_25_270005: 36690, 200_15_270001: 87532, 200_25_270001: 136704,
      200_50_270001: 216258, 200_50_270002: 216860, 200_50_270003: 220072, 200_50_270004: 210278,
      200_50_270005: 231890, 400_15_270001: 409284, 400_25_270001: 556146, 400_50_270001: 838476}
figures: [box]
claims:
  - text: In 10 s, auto is equal or better on every instance that has a reference.
    matches: {of: auto (10s), reference: Reference}
