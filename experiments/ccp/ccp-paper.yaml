version: 1
name: ccp-paper
title: Tabu search and GRASP for the capacitated clustering problem
description: >-
  Every table and figure of Martínez-Gavara, Campos, Gallego, Laguna and Martí (2015). The paper's
  "global" deviation is against the best of its own experiments, so it stands beside the study
  deviation, which is against the best of all runs in this report. Times are by the work clock, at one
  rate for all methods. It is fitted to the mean objective of TS(10) in Table 4, and the rest is prediction.
include:
  - ccp-table1
  - ccp-figure1
  - ccp-table2
  - ccp-table3
  - ccp-table4
  - ccp-so-max
  - ccp-table5
  - ccp-table6
  - ccp-table7
  - ccp-table8
  - ccp-tests
  - ccp-figure2
  - ccp-table9
  - ccp-figure3
