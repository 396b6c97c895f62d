version: 1
name: ccp-paper
title: Tabu search and GRASP for the capacitated clustering problem
description: >-
  Every table and figure of Martínez-Gavara, Campos, Gallego, Laguna and Martí (2015). The paper's
  "global" deviation is against the best of its own experiments, so it stands beside the study
  deviation, which is against the best of all runs of a reading. Times are by the work clock, at one rate for all
  methods. That rate is fitted to the mean objective of TS(10) in Table 4, and is good to a factor of about three.
  The tables show the plain reading, which is the one closest to the paper's text.
include: [ccp-training, ccp-table6, ccp-table7, ccp-table8, ccp-tests, ccp-figure2, ccp-table9, ccp-figure3]
readings:
  - name: first-pivot
    why: >-
      The paper does not say which improving move Prev_GRASP makes. The plain reading takes the best, as the paper's own
      methods do, and this one the first.
    algorithms:
      Prev_GRASP: {params: {pivot: first}}
  - name: java-third
    why: >-
      The rate is fitted to a program in C, while Prev_GRASP and AdTS were written in Java 6. Here those are a third as fast.
    algorithms:
      Prev_GRASP: &third {time_scale: 0.333}
      AdTS*: *third
  - name: first-pivot-java
    why: Prev_GRASP takes the first improving move, and the programs in Java are a third as fast.
    algorithms:
      Prev_GRASP: {params: {pivot: first}, time_scale: 0.333}
      AdTS*: *third
  - name: others-third
    why: The program of PR_HMP was its own authors'. Here it is a third as fast too, like those in Java.
    algorithms:
      Prev_GRASP: *third
      AdTS*: *third
      PR_HMP*: *third
  - name: no-relinking
    why: The paper names PR_HMP's path relinking, but does not describe it, so ours may be far stronger. Here it has none.
    algorithms:
      PR_HMP*: {params: {pool: 0}}
  - name: hmp-hundredth
    why: >-
      Nothing says that PR_HMP kept a table of gains. Without one, a move takes a pass over the stations, of which there are
      about a hundred, so here it is a hundredth as fast.
    algorithms:
      PR_HMP*: {time_scale: 0.01}
  - name: no-relinking-hundredth
    why: PR_HMP has no relinking, and is a hundredth as fast.
    algorithms:
      PR_HMP*: {params: {pool: 0}, time_scale: 0.01}
  - name: ts-from-optimum
    why: >-
      TS starts from the initial solution of the section on GRASP. The plain reading takes that for its construction, and
      this one for the local optimum.
    algorithms:
      TS*: {params: {start: local-optimum}}
