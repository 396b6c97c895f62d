// Package cccp defines the capacitated centred clustering problem, with p clusters or with an
// opening cost. A solution gives each point's 0-based cluster.
package cccp

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// Slack is the share of the capacity by which a load may pass it, for rounding in real demands.
const Slack = 1e-9

// Point is a place with a demand.
type Point struct{ X, Y, Demand float64 }

// Instance is points to be clustered so that their distances to the clusters' centroids are least.
type Instance struct {
	Points   []Point
	Capacity float64
	// Clusters is the most that may be used. It is 0 in the generalised form, where any number may,
	// at OpeningCost each.
	Clusters    int
	OpeningCost float64

	ids []string // from a CSV, or nil
}

// Facts returns n, the capacity, the mean and standard deviation of the demands, and any p.
func (in *Instance) Facts() map[string]float64 {
	facts := map[string]float64{"n": float64(len(in.Points)), "capacity": in.Capacity}
	demands := make([]float64, len(in.Points))
	for i, p := range in.Points {
		demands[i] = p.Demand
	}
	facts["demand_mean"], facts["demand_sd"] = stat.PopMeanStdDev(demands, nil)
	if in.Clusters > 0 {
		facts["p"] = float64(in.Clusters)
	}
	return facts
}

// group is one cluster of a solution. Its centroid is the plain mean, not weighted by demand.
type group struct {
	size       int
	x, y, load float64
}

func (in *Instance) groups(solution instances.Solution) (cluster []int, groups []group, err error) {
	limit := in.Clusters
	if limit == 0 {
		limit = len(in.Points)
	}
	cluster, err = solution.Indices(len(in.Points), limit)
	groups = make([]group, limit)
	for i, k := range cluster {
		g, p := &groups[k], in.Points[i]
		g.size++
		g.x, g.y, g.load = g.x+(p.X-g.x)/float64(g.size), g.y+(p.Y-g.y)/float64(g.size), g.load+p.Demand
	}
	return cluster, groups, err
}

// Evaluate adds up the distances and the opening costs, and checks every load.
func (in *Instance) Evaluate(solution instances.Solution) (float64, error) {
	cluster, groups, err := in.groups(solution)
	if err != nil {
		return 0, err
	}
	var sum instances.Sum
	for i, k := range cluster {
		sum.Add(math.Hypot(in.Points[i].X-groups[k].x, in.Points[i].Y-groups[k].y))
	}
	for k, g := range groups {
		if g.size > 0 {
			sum.Add(in.OpeningCost)
		}
		if err == nil && g.load > in.Capacity*(1+Slack) {
			err = instances.Infeasible(fmt.Sprintf("cluster %d has a demand of %s, above the capacity of %s",
				k, text.Number(g.load), text.Number(in.Capacity)))
		}
	}
	return sum.Value(), err
}

// Rows lists each point with its cluster and that cluster's centroid.
func (in *Instance) Rows(solution instances.Solution) [][]string {
	cluster, groups, _ := in.groups(solution)
	rows := [][]string{{"id", "x", "y", "demand", "cluster", "centre_x", "centre_y"}}
	for i, k := range cluster {
		id, p := strconv.Itoa(i), in.Points[i]
		if in.ids != nil {
			id = in.ids[i]
		}
		rows = append(rows, []string{id, text.Number(p.X), text.Number(p.Y), text.Number(p.Demand),
			strconv.Itoa(k), text.Number(groups[k].x), text.Number(groups[k].y)})
	}
	return rows
}
