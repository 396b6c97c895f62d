// Package ccp defines the capacitated clustering problem and its minimising twin, handover
// minimisation. A solution gives each node's 0-based cluster.
package ccp

import (
	"fmt"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// Slack is the share of a limit by which a load may pass it, for rounding in real weights.
const Slack = 1e-9

// Edge is a pair of nodes, I < J, whose benefit counts when they share a cluster.
type Edge struct {
	I, J    int32
	Benefit float64
}

// Instance is a graph to be split into clusters whose loads lie within limits.
type Instance struct {
	Weights      []float64 // by node
	Lower, Upper []float64 // by cluster
	Edges        []Edge    // sorted, without zero benefits
	// Handover makes the objective the benefit lost between clusters instead of that kept inside.
	Handover bool
}

// Facts returns n, p and the number of edges.
func (in *Instance) Facts() map[string]float64 {
	return map[string]float64{"n": float64(len(in.Weights)), "p": float64(len(in.Upper)), "edges": float64(len(in.Edges))}
}

// Evaluate computes a clustering's objective and checks every limit.
func (in *Instance) Evaluate(solution instances.Solution) (float64, error) {
	cluster, err := solution.Indices(len(in.Weights), len(in.Upper))
	if err != nil {
		return 0, err
	}
	var sum instances.Sum
	for _, e := range in.Edges {
		if split := cluster[e.I] != cluster[e.J]; split == in.Handover {
			sum.Add(e.Benefit)
		}
	}
	objective := sum.Value()
	loads := make([]float64, len(in.Upper))
	for i, k := range cluster {
		loads[k] += in.Weights[i]
	}
	for k, load := range loads {
		if load < in.Lower[k]*(1-Slack) || load > in.Upper[k]*(1+Slack) {
			return objective, instances.Infeasible(fmt.Sprintf("cluster %d weighs %s, outside its limits of %s to %s",
				k, text.Number(load), text.Number(in.Lower[k]), text.Number(in.Upper[k])))
		}
	}
	return objective, nil
}
