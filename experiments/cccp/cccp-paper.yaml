version: 1
name: cccp-paper
title: A tabu search algorithm for the capacitated centred clustering problem
description: >-
  Every table of Muritiba, Negreiros, Oriá and Souza, on the work clock. Runs end by the paper's stall limits, or are
  cut short at an hour of its machine's work, and at five minutes in the large rows of Table 3. The paper prints single
  runs and no tolerances. Each tolerance here is ours: twice the standard deviation of our seeds, as the root of
  the mean variance over a claim's instances.
include: [cccp-table1, cccp-table2, cccp-ts-seeds, cccp-table3, cccp-table3-large, cccp-table4, cccp-p3038]
readings:
  - name: one-run
    why: The paper prints single runs, where the plain reading takes several seeds. This is the first seed alone.
    seeds: 1
  - name: hundred-starts
    why: >-
      Section 6.1 speaks of 100 starts, while Tables 2 and 3 mostly list 10. Here TA and SJC get 100; on the larger
      instances those would use up the time.
    algorithms:
      TS: {params: {starts: {by_instance: {"TA*": 100, "SJC*": 100}}}}
