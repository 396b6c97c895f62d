// Command maxcut is tabulab with one more problem: cut a graph in two across its heaviest edges.
package main

import (
	"embed"

	"github.com/tabulab/tabulab/bench"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// graph lists each node's edges. A solution gives each node's side, 0 or 1.
type graph [][]edge

type edge struct {
	to     int
	weight float64
}

// read takes the word "maxcut", the number of nodes, and a line "i j weight" for each edge.
func read(file *text.File, _ instances.Options) (instances.Instance, error) {
	s := file.Scan()
	s.Word("the word maxcut")
	g := make(graph, s.Int("the number of nodes", 1, 100_000))
	for s.More() {
		i, j, weight := s.Int("a node", 0, len(g)-1), s.Int("a node", 0, len(g)-1), s.Float("a weight")
		if i != j {
			g[i], g[j] = append(g[i], edge{j, weight}), append(g[j], edge{i, weight})
		}
	}
	return g, s.Err()
}

func (g graph) Facts() map[string]float64 { return map[string]float64{"n": float64(len(g))} }

func (g graph) Evaluate(solution instances.Solution) (weight float64, err error) {
	side, err := solution.Indices(len(g), 2)
	for i := range side {
		for _, e := range g[i] {
			if side[i] < side[e.to] {
				weight += e.weight
			}
		}
	}
	return weight, err
}

// cut is the current solution. A move is the node that changes sides.
type cut struct {
	graph
	side   []int
	weight float64
	run    *solvers.Run
}

func (c *cut) gain(node int) (gain float64) {
	for _, e := range c.graph[node] {
		gain += e.weight * float64(1-2*(c.side[node]^c.side[e.to]))
	}
	return gain
}

// Cost is negated, since the engine minimises.
func (c *cut) Cost() float64 { return -c.weight }

func (c *cut) Moves(search *tabu.Search[int]) {
	var evaluations int64
	for node := range c.side {
		if search.Sampled() {
			search.Consider(node, -c.gain(node))
			evaluations++
		}
	}
	c.run.Count(evaluations)
}

// Describe makes a moved node tabu. The longer memories know a solution as pairs of node and side.
func (c *cut) Describe(node int, e *tabu.Effect) {
	e.Cost = c.Cost() - c.gain(node)
	e.BlockedBy(0, node)
	e.Forbids(0, node)
	e.Removes(2*node + c.side[node])
	e.Brings(2*node + 1 - c.side[node])
}

func (c *cut) Apply(node int) {
	c.weight += c.gain(node)
	c.side[node] ^= 1
}

func (c *cut) Elements(elements []int) []int {
	for node, side := range c.side {
		elements = append(elements, 2*node+side)
	}
	return elements
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	g := instance.(graph)
	c := &cut{graph: g, side: make([]int, len(g)), run: run}
	search := tabu.New(c, run.Rand, tabu.SettingsOf(params), 2*len(g), params.Int("tenure"))
	for run.Next() && search.Step() {
		run.Offer(c.weight, c.side)
	}
	return nil
}

//go:embed experiments
var experiments embed.FS

func main() {
	bench.MainWithExperiments(experiments, solvers.Family{
		Problem: instances.Problem{
			Name: "maxcut", Summary: "maximum cut", Sense: instances.Maximize, Read: read,
			Recognise: func(file *text.File) bool { return file.Scan().Peek() == "maxcut" },
		},
		Solvers: []solvers.Solver{{
			Name: "ts", Summary: "tabu search over single nodes", Solve: solve,
			Iteration: "one move", Evaluation: "the gain of one node",
			Params: append(tabu.Params(nil), tabu.Tenure("tenure", "sqrt(n)", "iterations for which a moved node stays")),
		}},
	})
}
