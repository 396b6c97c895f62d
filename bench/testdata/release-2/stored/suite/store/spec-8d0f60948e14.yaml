instances: [six3.txt]
budget: {evaluations: 5000, target: best_known - 3}
best_known: best.csv
seeds: [3, 17]
algorithms: [ts]
figures: [{kind: runtime-distribution, ladder: [20, 10], against: evaluations, width: 50mm, height: 40mm}]
