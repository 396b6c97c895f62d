package anneal

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// deal hands the nodes out to and fro, heaviest first, which gives nearly equal loads.
func deal(m *state.Model, cluster []int) {
	order := state.Identity(m.N)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(m.Weight[j], m.Weight[i]) })
	for at, i := range order {
		cluster[i] = at % m.P
		if at/m.P%2 == 1 {
			cluster[i] = m.P - 1 - cluster[i]
		}
	}
}

// grow builds one cluster after the other by breadth-first search over a sparse graph, each from
// the border of those before it, and each to the same share of the way between its limits.
func (s *softClustering) grow(cluster []int) {
	least, most := floats.Sum(s.Lower), floats.Sum(s.Upper)
	share := (floats.Sum(s.Weight) - least) / max(most-least, 1e-280)
	for i := range cluster {
		cluster[i] = -1
	}
	var border, queue []int32
	due, unreached := 0.0, int32(0)
	for k := range s.P {
		due += s.Lower[k] + float64(share*(s.Upper[k]-s.Lower[k]))
		for border, queue = append(border, queue...), queue[:0]; due > 0 || k == s.P-1; {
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
			cluster[i], due = k, due-s.Weight[i]
			neighbours, values := s.SparseRow(int(i))
			for at, j := range neighbours {
				if cluster[j] < 0 && values[at] > 0 {
					queue = append(queue, j)
				}
			}
		}
	}
}
