// Command tabulab benchmarks metaheuristics: one YAML file in, a paper's tables and figures out.
package main

import "github.com/tabulab/tabulab/bench"

func main() { bench.Main() }
