version: 1
name: cccp-paper
title: A tabu search algorithm for the capacitated centred clustering problem
description: Every table of Muritiba, Negreiros, Oriá and Souza. Runs end by the paper's stall limits; --max-time caps them.
include: [cccp-table1, cccp-table2, cccp-table3, cccp-table4]
