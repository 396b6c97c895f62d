version: 1
name: ccp-training
title: The preliminary experiments, on 15 training instances
description: The paper does not name them. The plain reading takes the first 6, 6 and 3 of the sets, and the others those that follow.
include: [ccp-table1, ccp-figure1, ccp-table2, ccp-table3, ccp-table4, ccp-so-max, ccp-table5]
readings:
  - name: training-2
    why: The paper does not name its 15 training instances. These are the second 6, 6 and 3 of the sets, at the same rate.
    instances:
      - {set: ranreal240, only: ["*_0[789]", "*_1[012]"]}
      - {set: ranreal480, only: ["*_0[789]", "*_1[012]"]}
      - {set: db, only: ["*_0[456]"]}
  - name: training-3
    why: These are the third 6, 6 and 3.
    instances:
      - {set: ranreal240, only: ["*_1[3-8]"]}
      - {set: ranreal480, only: ["*_1[3-8]"]}
      - {set: db, only: ["*_0[789]"]}
