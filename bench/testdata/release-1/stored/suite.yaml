title: A suite
include: [kinds.yaml, program.yaml, others.yaml]
