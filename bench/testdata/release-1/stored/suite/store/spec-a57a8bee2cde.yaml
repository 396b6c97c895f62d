instances: [{set: synthetic-partition, first: 1}, {set: radar, first: 1}]
budget: {iterations: 2}
algorithms: [ts]
figures: []
