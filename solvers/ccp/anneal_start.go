package ccp

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// deal hands the nodes out to and fro, heaviest first, which gives nearly equal loads.
func deal(m *model, cluster []int) {
	order := identity(m.n)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(m.weight[j], m.weight[i]) })
	for at, i := range order {
		cluster[i] = at % m.p
		if at/m.p%2 == 1 {
			cluster[i] = m.p - 1 - cluster[i]
		}
	}
}

// grow builds one cluster after the other by breadth-first search over a sparse graph, each from
// the border of those before it, and each to the same share of the way between its limits.
func (s *softClustering) grow(cluster []int) {
	least, most := floats.Sum(s.lower), floats.Sum(s.upper)
	share := (floats.Sum(s.weight) - least) / max(most-least, 1e-280)
	for i := range cluster {
		cluster[i] = -1
	}
	var border, queue []int32
	due, unreached := 0.0, int32(0)
	for k := range s.p {
		due += s.lower[k] + float64(share*(s.upper[k]-s.lower[k]))
		for border, queue = append(border, queue...), queue[:0]; due > 0 || k == s.p-1; {
			var i int32
			switch {
			case len(queue) > 0:
				i, queue = queue[0], queue[1:]
			case len(border) > 0:
				i, border = border[0], border[1:]
			case int(unreached) < s.n:
				i, unreached = unreached, unreached+1
			default:
				return
			}
			if cluster[i] >= 0 {
				continue
			}
			cluster[i], due = k, due-s.weight[i]
			neighbours, values := s.sparseRow(int(i))
			for at, j := range neighbours {
				if cluster[j] < 0 && values[at] > 0 {
					queue = append(queue, j)
				}
			}
		}
	}
}
