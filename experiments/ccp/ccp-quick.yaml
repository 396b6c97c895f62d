version: 1
name: ccp-quick
title: Tables 1 to 9 of the CCP paper, in short
description: The plain reading of ccp-paper, without its figures and with a shorter Table 9. Run it with --seeds 1 --time-scales 1.
include: [ccp-table1, ccp-table2, ccp-table3, ccp-table4, ccp-table5, ccp-table6, ccp-table7, ccp-table8, ccp-table9-quick]
