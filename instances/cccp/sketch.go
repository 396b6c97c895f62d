package cccp

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

// Sketch draws a map of the clusters. Small ones get spokes to their centroids, since colours repeat.
func (in *Instance) Sketch(solution instances.Solution) instances.Sketch {
	const maxSpokes = 60
	cluster, groups, _ := in.groups(solution)
	members := make([][][2]float64, len(groups))
	for i, k := range cluster {
		members[k] = append(members[k], [2]float64{in.Points[i].X, in.Points[i].Y})
	}
	sketch := instances.Sketch{XLabel: "x", YLabel: "y", ToScale: true}
	colour := colours(groups)
	centroids := instances.Stroke{Label: "centroid", Colour: 1, Bold: true}
	for k, points := range members {
		if points == nil {
			continue
		}
		centre, spokes := [2]float64{groups[k].x, groups[k].y}, instances.Stroke{Colour: colour[k], Joined: true}
		for _, point := range points {
			if len(points) <= maxSpokes {
				spokes.Points = append(spokes.Points, centre, point)
			}
		}
		sketch.Strokes = append(sketch.Strokes, spokes, instances.Stroke{Colour: colour[k], Points: points})
		centroids.Points = append(centroids.Points, centre)
	}
	if 8*len(centroids.Points) < len(in.Points) { // or they would hide the points
		sketch.Strokes = append(sketch.Strokes, centroids)
	}
	return sketch
}

// colours sweeps from left to right, and gives each cluster the colour that is farthest from it.
func colours(groups []group) []int {
	const distinct, lookBack = 7, 500
	var order []int
	for k, g := range groups {
		if g.size > 0 {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(groups[a].x, groups[b].x) })
	colour := make([]int, len(groups))
	for at, k := range order {
		nearest := slices.Repeat([]float64{math.Inf(1)}, distinct)
		for _, other := range order[max(0, at-lookBack):at] {
			distance := math.Hypot(groups[k].x-groups[other].x, groups[k].y-groups[other].y)
			nearest[colour[other]] = min(nearest[colour[other]], distance)
		}
		colour[k] = slices.Index(nearest, slices.Max(nearest))
	}
	return colour
}
