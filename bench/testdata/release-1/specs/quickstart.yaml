version: 1
name: quickstart
title: Four methods for capacitated clustering, on synthetic instances
description: >-
  A first look that needs no data. The first part compares solution quality on ten generated
  instances. The second measures the time to a fixed target on two of them.
include: [quickstart-ttt]
instances: [synthetic-ranreal]
budget: {time: 200ms}
seeds: 2
algorithms:
  - {label: GRASP, solver: grasp}
  - {label: AdTS_SO, solver: adts-so}
  - {label: TS, solver: ts}
  - {label: GRASP+TS, solver: grasp-ts}
