# Run with `tabulab run FILE`; add --dry-run to see the plan first.
version: 1

# Named sets (`tabulab instances list`), or paths and globs relative to this file.
instances:
  - {set: synthetic-ranreal, first: 6}
  # - ranreal240
  # - "my-data/*.txt"

# A run ends at the first limit that it meets: time, iterations, stall or target.
# A target also gets you a time-to-target plot. It is a number or, on published instances,
# a formula such as `target: 0.99 * best_known`.
budget: {time: 100ms}

# Seeds 1 to 3. A list works too.
seeds: 3

# `tabulab list` shows the solvers and their parameters.
differences: relative  # tests weigh all instances alike, whatever the size of their objectives
algorithms:
  - solver: ts
    grid: {tenure: [5, 15, sqrt(n)]}
  - label: GRASP(0.6)
    solver: grasp
    params: {alpha: 0.6}
