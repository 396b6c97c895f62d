title: A suite
include: [cpu.yaml, work.yaml, capped.yaml, target.yaml]
