package state

import "math"

// FirstImprovement makes the first improving move that it meets in N1, N2 or N3. Each neighbourhood is a circle of nodes or
// edges, in which a search goes on where the last one ended. It is charged for the moves up to the one that it makes, so
// a search that fails costs the Size of the scan for the best move.
type FirstImprovement struct {
	*Clustering
	next  [3]int // by neighbourhood
	tried int64
	top   []float64 // by node: the most that it gains in another cluster with room for it
}

// NewFirstImprovement returns the searches on a solution.
func NewFirstImprovement(c *Clustering) *FirstImprovement {
	return &FirstImprovement{Clustering: c, top: make([]float64, c.N)}
}

// ExtendedInsertion searches N1, and reports whether it made a move.
func (f *FirstImprovement) ExtendedInsertion() bool {
	f.findTops()
	return f.circle(&f.next[0], f.N, f.insertNode)
}

// EdgeInsertion is the same for N2.
func (f *FirstImprovement) EdgeInsertion() bool {

	f.findTops()
	return f.circle(&f.next[1], len(f.Edges), f.insertEdge)
}

// Swap is the same for N3.
func (f *FirstImprovement) Swap() bool { return f.circle(&f.next[2], f.N, f.swapNode) }

func (f *FirstImprovement) findTops() {
	for i := range f.top {
		f.top[i] = math.Inf(-1)
	}
	for t := range f.P {
		room := f.Room(t)
		for _, i := range f.ByWeight {
			if f.Weight[i] > room {
				break
			}
			if f.Cluster[i] != t {
				f.top[i] = larger(f.top[i], f.ShiftGain(i, t))
			}
		}
	}
}

func (f *FirstImprovement) circle(next *int, size int, improve func(at int) bool) (improved bool) {
	const stepsPerLook = 64
	f.tried = 0
	for step := 1; step <= size && !improved && (step%stepsPerLook != 0 || !f.Run.Expired()); step++ {
		improved = improve(*next)
		if *next++; *next == size {
			*next = 0
		}
	}
	f.Run.Count(max(1, f.tried))
	return improved
}

func (f *FirstImprovement) insertNode(i int) bool {
	k := f.Cluster[i]
	if f.Weight[i] > f.Spare(k) {
		f.tried += int64(f.P - 1)
		return false
	}
	for s := range f.P {
		if s == k {
			continue
		}
		f.tried++
		if fits := f.Weight[i] <= f.Room(s); fits && f.ShiftGain(i, s) > 0 {
			f.Place(i, s)
			return true
		} else if !fits && f.eject(i, s) {
			return true
		}
	}
	return false
}

// eject puts node i into cluster s, in place of a node that goes on to a third.
func (f *FirstImprovement) eject(i, s int) bool {
	k, gain, room, spare := f.Cluster[i], f.ShiftGain(i, s), f.Room(s), f.Spare(s)
	for _, member := range f.Members[s] {
		j := int(member)
		if net := f.Weight[i] - f.Weight[j]; net > room || -net > spare || gain+f.top[j] <= f.Between(i, j) {
			f.tried += int64(f.P - 2)
			continue
		}
		for t := range f.P {
			if t == k || t == s {
				continue
			}
			f.tried++
			if f.Weight[j] <= f.Room(t) && gain+f.ShiftGain(j, t) > f.Between(i, j) {
				f.Place(i, s)
				f.Place(j, t)
				return true
			}
		}
	}
	return false
}

func (f *FirstImprovement) insertEdge(at int) bool {
	i, j := int(f.Edges[at].I), int(f.Edges[at].J)
	benefit := f.Between(i, j)
	// An end that moves alone gains at most its top. Two from one cluster keep their edge, which each has given up.
	together := f.top[i] + f.top[j] + benefit*float64(1+OneIf(f.Cluster[i] == f.Cluster[j]))
	if OneIf(together > 0)|OneIf(f.top[i] > 0)|OneIf(f.top[j] > 0) == 0 || benefit == 0 {
		f.tried += int64(f.P)
		return false
	}
	for t := range f.P {
		f.tried++
		if min(f.Weight[i], f.Weight[j]) <= f.Room(t) && f.gainOfEdge(i, j, t, benefit) > 0 {
			for _, end := range [2]int{i, j} {
				if f.Cluster[end] != t {
					f.Place(end, t)
				}
			}
			return true
		}
	}
	return false
}

// gainOfEdge is for both ends in cluster t. It is 0 if the limits forbid that.
func (f *FirstImprovement) gainOfEdge(i, j, t int, benefit float64) float64 {
	a, b := f.Cluster[i], f.Cluster[j]
	fromA, fromB, gain := f.Weight[i], f.Weight[j], f.ShiftGain(i, t)+f.ShiftGain(j, t)
	switch {
	case a == t:
		fromA = 0
	case b == t:
		fromB = 0
	case a == b:
		fromA, fromB, gain = fromA+fromB, 0, gain+2*benefit
	default:
		gain += benefit
	}
	if fromA+fromB > f.Room(t) || fromA > f.Spare(a) || fromB > f.Spare(b) {
		return 0
	}
	return gain
}

// swapNode tries node i with each later one.
func (f *FirstImprovement) swapNode(i int) bool {
	a := f.Cluster[i]
	for j := i + 1; j < f.N; j++ {
		b := f.Cluster[j]
		f.tried += int64(OneIf(a != b))
		if f.ShiftGain(i, b)+f.ShiftGain(j, a) > 2*f.Between(i, j) && a != b && f.Allows(a, b, f.Weight[i]-f.Weight[j]) {
			f.Place(i, b)
			f.Place(j, a)
			return true
		}
	}
	return false
}
