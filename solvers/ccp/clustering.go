package ccp

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/vector"
)

// clustering is the solution that the paper's methods work on. Its gain table holds the paper's
// I(i, k), from which any move is evaluated in constant time.
type clustering struct {
	*model
	*graph[float64]
	n   int
	run *solvers.Run

	cluster []int     // by node; p stands for "unassigned"
	members [][]int32 // by cluster, lightest first
	load    []float64
	gain    []float64 // gain[k*n+i] is I(i, k)
	benefit float64
	// widen relaxes both limits of every cluster: the `so` of strategic oscillation.
	widen float64
	// version counts each cluster's changes, which tells a scan what it must look at again.
	version []uint64

	byWeight    []int   // the nodes, lightest first
	rank        []int32 // the inverse of byWeight
	least, most float64 // bounds on every benefit, 0 included
	chance      []int   // scratch for shuffles
}

func newClustering(run *solvers.Run, instance instances.Instance) (*clustering, error) {
	const maxTableEntries = 100_000_000
	m := newModel(instance.(*ccp.Instance))
	n, p := m.n, m.p
	if max(n, p)*p > maxTableEntries {
		return nil, fmt.Errorf("this method keeps a table of n × p gains, and %d × %d is past its limit; use `auto`", n, p)
	}
	c := &clustering{
		model: m, graph: newGraph(m, m.benefits.round), n: n, run: run,
		cluster: make([]int, n), members: make([][]int32, p+1), load: make([]float64, p+1),
		gain: make([]float64, (p+1)*n), version: make([]uint64, p+1),
		byWeight: identity(n), rank: make([]int32, n), chance: identity(n),
	}
	slices.SortStableFunc(c.byWeight, func(i, j int) int { return cmp.Compare(m.weight[i], m.weight[j]) })
	for position, i := range c.byWeight {
		c.rank[i] = int32(position)
	}
	for k := range c.members {
		c.members[k] = make([]int32, 0, n)
	}
	for _, e := range m.edges {
		c.least, c.most = min(c.least, e.Benefit), max(c.most, e.Benefit)
	}
	c.least, c.most = m.benefits.round(c.least), m.benefits.round(c.most)
	c.empty()
	return c, nil
}

// onClustering makes a method into a solver's Solve, which starts with no node assigned.
func onClustering(method func(*clustering, solvers.Values)) func(*solvers.Run, instances.Instance, solvers.Values) error {
	return func(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
		c, err := newClustering(run, instance)
		if err == nil {
			method(c, params)
		}
		return err
	}
}

func identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// empty leaves every node unassigned.
func (c *clustering) empty() {
	clear(c.gain)
	clear(c.load)
	for k := range c.members {
		c.members[k] = c.members[k][:0]
		c.version[k]++
	}
	for _, i := range c.byWeight {
		c.cluster[i] = c.p
		c.members[c.p] = append(c.members[c.p], int32(i))
	}
	c.benefit, c.widen = 0, 0
}

func (c *clustering) unassigned() []int32 { return c.members[c.p] }

// fitting returns the unassigned nodes that fit cluster k.
func (c *clustering) fitting(k int) []int32 {
	nodes, room := c.unassigned(), c.room(k)
	low, high := 0, len(nodes)
	for low < high {
		if middle := (low + high) / 2; c.weight[nodes[middle]] <= room {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return nodes[:low]
}

// gains returns I(·, k).
func (c *clustering) gains(k int) []float64 { return c.gain[k*c.n : (k+1)*c.n] }

// shiftGain returns the change in benefit from moving node i alone to cluster k.
func (c *clustering) shiftGain(i, k int) float64 {
	return c.gain[k*c.n+i] - c.gain[c.cluster[i]*c.n+i]
}

// place moves node i to another cluster k.
func (c *clustering) place(i, k int) {
	old := c.cluster[i]
	from, to := c.gains(old), c.gains(k)
	c.benefit += to[i]
	if old != c.p {
		c.benefit -= from[i]
	}
	if c.sparse() {
		neighbours, values := c.sparseRow(i)
		for at, j := range neighbours {
			from[j] -= values[at]
			to[j] += values[at]
		}
	} else {
		vector.Transfer(from, to, c.denseRow(i))
	}
	at := c.position(old, i)
	c.members[old] = slices.Delete(c.members[old], at, at+1)
	c.members[k] = slices.Insert(c.members[k], c.position(k, i), int32(i))
	c.cluster[i] = k
	c.load[old] -= c.weight[i]
	c.load[k] += c.weight[i]
	c.version[old]++
	c.version[k]++
}

// position returns where node i stands, or would stand, among the members of cluster k.
func (c *clustering) position(k, i int) int {
	members, rank := c.members[k], c.rank[i]
	low, high := 0, len(members)
	for low < high {
		if middle := (low + high) / 2; c.rank[members[middle]] < rank {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// restore returns to a saved assignment.
func (c *clustering) restore(assignment []int) {
	for i, k := range assignment {
		if c.cluster[i] != k {
			c.place(i, k)
		}
	}
}

func (c *clustering) widenBy(so float64) {
	if c.widen != so {
		c.widen = so
		for k := range c.version {
			c.version[k]++
		}
	}
}

// room returns the weight that cluster k can still take, and spare the weight that it can give up.
func (c *clustering) room(k int) float64  { return c.upper[k] + c.widen - c.load[k] }
func (c *clustering) spare(k int) float64 { return c.load[k] - c.lower[k] + c.widen }

// allows reports whether a net weight may pass from cluster a to cluster b.
func (c *clustering) allows(a, b int, weight float64) bool {
	return weight <= c.room(b) && weight <= c.spare(a) && -weight <= c.room(a) && -weight <= c.spare(b)
}

// feasible checks the instance's own limits, whatever widen is.
func (c *clustering) feasible() bool {
	for k := range c.p {
		if c.violation(k, c.load[k]) > 0 {
			return false
		}
	}
	return len(c.unassigned()) == 0
}

// offer hands the solution to the run if it is feasible and the best so far.
func (c *clustering) offer() bool {
	objective := c.objective(c.benefit)
	return c.run.Improves(objective) && c.feasible() && c.run.Offer(objective, c.cluster)
}

// shuffledNodes returns the nodes in a new random order, valid until the next call.
func (c *clustering) shuffledNodes() []int {
	c.run.Rand.Shuffle(c.n, func(a, b int) { c.chance[a], c.chance[b] = c.chance[b], c.chance[a] })
	return c.chance
}

// snapshot is a saved solution.
type snapshot struct {
	cluster []int
	benefit float64
}

func (c *clustering) newSnapshot() snapshot {
	return snapshot{cluster: make([]int, c.n), benefit: math.Inf(-1)}
}

// keepIfBetter saves the solution of c if it beats the saved one.
func (s *snapshot) keepIfBetter(c *clustering) bool {
	if c.benefit <= s.benefit {
		return false
	}
	copy(s.cluster, c.cluster)
	s.benefit = c.benefit
	return true
}

func (s *snapshot) forget()     { s.benefit = math.Inf(-1) }
func (s *snapshot) saved() bool { return !math.IsInf(s.benefit, -1) }
