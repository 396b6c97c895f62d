problem: custom
sense: minimize
instances: [{name: f, facts: {n: 4, shape: bowl}}]
clock: work
work_rate: 10
budget: {time: 1}
seeds: [7]
algorithms:
  - {label: plain, command: [./idle]}
  - {label: same, command: [./idle], exit_codes: [0], stop_signal: term, terminal: true, grace: 2}
  - {label: values, command: [./wrapper, "{shape}", "{k}", "{j}"], params: {k: 1.10, j: n/3}}
  - {label: handled, command: [./idle], exit_codes: [20, 0], stop_signal: int, terminal: false, late_results: count, env: {A: 1}}
  - {label: parsed, command: [./idle], stdin: x/a.txt, depends: [y], parse: {objective: (a), evaluations: (b)}}
  - {label: memory, command: [./idle], memory: 1GB}
