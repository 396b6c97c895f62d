package tsp

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

// Fixed returns the cities, at most two, that every tour must join to a city.
func (in *Instance) Fixed(city int) []int {
	if in.fixed == nil {
		return nil
	}
	return in.fixed[city]
}

func (in *Instance) checkFixed(tour []int) error {
	n := len(tour)
	for at, city := range tour {
		for _, other := range in.Fixed(city) {
			if other != tour[(at+1)%n] && other != tour[(at+n-1)%n] {
				return instances.Infeasible(fmt.Sprintf("the tour lacks the fixed edge that the instance's file gives as `%d %d`",
					min(city, other)+1, max(city, other)+1))
			}
		}
	}
	return nil
}

// readFixedEdges refuses edges that no tour can hold.
func (r *reader) readFixedEdges() {
	r.fixed = make([][]int, r.Cities)
	farEnd := make([]int, r.Cities) // by the end of a path of fixed edges
	for city := range farEnd {
		farEnd[city] = city
	}
	for edges := 0; r.Err() == nil && r.Peek() != "-1"; {
		a := r.Int("a fixed edge's city, or the closing -1,", 1, r.Cities) - 1
		b := r.Int("a fixed edge's second city", 1, r.Cities) - 1
		switch {
		case r.Err() != nil || slices.Contains(r.fixed[a], b):
		case len(r.fixed[a]) == 2 || len(r.fixed[b]) == 2:
			r.Failf("no tour can hold this fixed edge: it is the third at one city")
		case a == b || farEnd[a] == b && edges+1 < r.Cities:
			r.Failf("no tour can hold this fixed edge: it closes a cycle that leaves cities out")
		default:
			r.fixed[a] = append(r.fixed[a], b)
			r.fixed[b] = append(r.fixed[b], a)
			endA, endB := farEnd[a], farEnd[b]
			farEnd[endA], farEnd[endB] = endB, endA
			edges++
		}
	}
	r.Word("-1")
}
