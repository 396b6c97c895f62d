version: 1
name: cccp-sota-generalised
title: Our solver against Table 3
instances: [cccp-generalised]
budget: {time: 5s}
algorithms:
  - {label: auto (5s), solver: auto}
  - label: Table 3
    literature: {
      TA25(opening_cost=100): 1635.53, TA25(opening_cost=300): 2751.44, TA25(opening_cost=600): 4251.44,
      TA50(opening_cost=100): 3186.30, TA50(opening_cost=300): 5646.34, TA50(opening_cost=600): 7474.51,
      TA60(opening_cost=100): 3869.14, TA60(opening_cost=300): 6291.95, TA60(opening_cost=600): 8356.58,
      TA70(opening_cost=100): 4150.61, TA70(opening_cost=300): 7750.61, TA70(opening_cost=600): 13150.61,
      TA80(opening_cost=100): 4650.33, TA80(opening_cost=300): 7368.28, TA80(opening_cost=600): 9930.28,
      TA90(opening_cost=100): 5087.20, TA90(opening_cost=300): 8415.97, TA90(opening_cost=600): 10791.95,
      TA100(opening_cost=100): 5443.36, TA100(opening_cost=300): 8807.02, TA100(opening_cost=600): 11715.70,
      SJC1(opening_cost=1500): 32359.75, SJC1(opening_cost=2000): 38543.66, SJC1(opening_cost=2500): 43642.08,
      SJC2(opening_cost=1500): 55732.14, SJC2(opening_cost=2000): 62477.38, SJC2(opening_cost=2500): 68298.01,
      SJC3a(opening_cost=1500): 83718.29, SJC3a(opening_cost=2000): 93354.39, SJC3a(opening_cost=2500): 101914.76,
      SJC3b(opening_cost=1500): 83679.32, SJC3b(opening_cost=2000): 93139.17, SJC3b(opening_cost=2500): 101576.84,
      SJC4a(opening_cost=1500): 109942.85, SJC4a(opening_cost=2000): 120549.24, SJC4a(opening_cost=2500): 132448.54,
      SJC4b(opening_cost=1500): 109845.05, SJC4b(opening_cost=2000): 120763.06, SJC4b(opening_cost=2500): 132223.06,
      P3038_600(opening_cost=500): 405923.65, P3038_600(opening_cost=750): 532511.90, P3038_600(opening_cost=1000): 657369.25,
      P3038_700(opening_cost=500): 436359.21, P3038_700(opening_cost=750): 583379.91, P3038_700(opening_cost=1000): 731745.64,
      P3038_800(opening_cost=500): 472832.87, P3038_800(opening_cost=750): 640879.49, P3038_800(opening_cost=1000): 809198.77,
      P3038_900(opening_cost=500): 508352.00, P3038_900(opening_cost=750): 699212.02, P3038_900(opening_cost=1000): 887612.71,
      P3038_1000(opening_cost=500): 544728.96, P3038_1000(opening_cost=750): 756631.12, P3038_1000(opening_cost=1000): 967697.67,
      Doni1(opening_cost=10): 2197.37, Doni1(opening_cost=20): 2766.57, Doni1(opening_cost=40): 3264.99,
      Doni2(opening_cost=10): 4467.62, Doni2(opening_cost=20): 5192.42, Doni2(opening_cost=40): 6640.40,
      Doni3(opening_cost=10): 5319.83, Doni3(opening_cost=20): 6672.79, Doni3(opening_cost=40): 8663.65,
      Doni4(opening_cost=10): 6622.03, Doni4(opening_cost=20): 7661.69, Doni4(opening_cost=40): 10543.01,
      Doni5(opening_cost=10): 7895.12, Doni5(opening_cost=20): 9455.49, Doni5(opening_cost=40): 11592.05,
      Doni6(opening_cost=10): 12281.98, Doni6(opening_cost=20): 14082.54, Doni6(opening_cost=40): 16439.26,
      Doni7(opening_cost=10): 13773.50, Doni7(opening_cost=20): 16399.82, Doni7(opening_cost=40): 19635.28}
claims:
  - text: In 5 s, auto is equal to Table 3 or better at the middle opening cost of all 25 instances.
    instances: ["*=300)", "*=2000)", "*=750)", "*=20)"]
    matches: {of: auto (5s), reference: Table 3, tolerance: 0.01}
  - text: The same holds for all 75 rows.
    matches: {of: auto (5s), reference: Table 3, tolerance: 0.01}
