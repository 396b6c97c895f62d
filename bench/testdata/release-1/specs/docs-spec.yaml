instances: [{set: synthetic-db, first: 4}]
budget: {iterations: 50}
algorithms: [ts, adts-so]
figures: []
