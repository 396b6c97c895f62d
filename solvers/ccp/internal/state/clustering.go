package state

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

// Clustering is the solution that the paper's methods work on. Its gain table holds the paper's
// I(i, k), from which any move is evaluated in constant time.
type Clustering struct {
	*Model
	*Graph[float64]
	N   int
	Run *solvers.Run

	Cluster []int     // by node; p stands for "unassigned"
	Members [][]int32 // by cluster, lightest first
	Load    []float64
	Gain    []float64 // Gain[k*N+i] is I(i, k)
	Benefit float64
	// widen relaxes both limits of every cluster: the `so` of strategic oscillation.
	widen float64
	// version counts each cluster's changes, which tells a scan what it must look at again.
	version []uint64

	ByWeight    []int   // the nodes, lightest first
	rank        []int32 // the inverse of ByWeight
	Least, most float64 // bounds on every benefit, 0 included
	chance      []int   // scratch for shuffles
}

// NewClustering returns a solution with no node assigned, or an error if its table is too large.
func NewClustering(run *solvers.Run, instance instances.Instance) (*Clustering, error) {
	const maxTableEntries = 100_000_000
	m := NewModel(instance.(*ccp.Instance))
	n, p := m.N, m.P
	if max(n, p)*p > maxTableEntries {
		return nil, fmt.Errorf("this method keeps a table of n × p gains, and %d × %d is past its limit; use `auto`", n, p)
	}
	c := &Clustering{
		Model: m, Graph: NewGraph(m, m.Benefits.Round), N: n, Run: run,
		Cluster: make([]int, n), Members: make([][]int32, p+1), Load: make([]float64, p+1),
		Gain: make([]float64, (p+1)*n), version: make([]uint64, p+1),
		ByWeight: Identity(n), rank: make([]int32, n), chance: Identity(n),
	}
	slices.SortStableFunc(c.ByWeight, func(i, j int) int { return cmp.Compare(m.Weight[i], m.Weight[j]) })
	for position, i := range c.ByWeight {
		c.rank[i] = int32(position)
	}
	for k := range c.Members {
		c.Members[k] = make([]int32, 0, n)
	}
	for _, e := range m.Edges {
		c.Least, c.most = min(c.Least, e.Benefit), max(c.most, e.Benefit)
	}
	c.Least, c.most = m.Benefits.Round(c.Least), m.Benefits.Round(c.most)
	c.Empty()
	return c, nil
}

// OnClustering makes a method into a solver's Solve, which starts with no node assigned.
func OnClustering(method func(*Clustering, solvers.Values)) func(*solvers.Run, instances.Instance, solvers.Values) error {
	return func(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
		c, err := NewClustering(run, instance)
		if err == nil {
			method(c, params)
		}
		return err
	}
}

// Identity returns the numbers from 0 to n − 1.
func Identity(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Empty leaves every node unassigned.
func (c *Clustering) Empty() {
	clear(c.Gain)
	clear(c.Load)
	for k := range c.Members {
		c.Members[k] = c.Members[k][:0]
		c.version[k]++
	}
	for _, i := range c.ByWeight {
		c.Cluster[i] = c.P
		c.Members[c.P] = append(c.Members[c.P], int32(i))
	}
	c.Benefit, c.widen = 0, 0
}

// Unassigned returns the nodes without a cluster, lightest first.
func (c *Clustering) Unassigned() []int32 { return c.Members[c.P] }

// Fitting returns the unassigned nodes that fit cluster k.
func (c *Clustering) Fitting(k int) []int32 {
	nodes := c.Unassigned()
	return nodes[:c.upTo(nodes, c.Room(k))]
}

// upTo returns how many of the nodes, lightest first, are no heavier than a weight.
func (c *Clustering) upTo(nodes []int32, weight float64) int {
	low, high := 0, len(nodes)
	if high == 0 || c.Weight[nodes[high-1]] <= weight {
		return high
	}
	for low < high {
		if middle := (low + high) / 2; c.Weight[nodes[middle]] <= weight {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Gains returns I(·, k).
func (c *Clustering) Gains(k int) []float64 { return c.Gain[k*c.N : (k+1)*c.N] }

// ShiftGain returns the change in benefit from moving node i alone to cluster k.
func (c *Clustering) ShiftGain(i, k int) float64 {
	return c.Gain[k*c.N+i] - c.Gain[c.Cluster[i]*c.N+i]
}

// Place moves node i to another cluster k.
func (c *Clustering) Place(i, k int) {
	c.leave(c.Cluster[i], int32(i))
	c.join(k, int32(i))
	c.transfer(i, k)
}

// transfer is Place without the upkeep of Members.
func (c *Clustering) transfer(i, k int) {
	old := c.Cluster[i]
	from, to := c.Gains(old), c.Gains(k)
	c.Benefit += to[i]
	if old != c.P {
		c.Benefit -= from[i]
	}
	if c.Sparse() {
		neighbours, values := c.SparseRow(i)
		values, to = values[:len(neighbours)], to[:len(from)]
		for at, j := range neighbours {
			from[j] -= values[at]
			to[j] += values[at]
		}
	} else {
		vector.Transfer(from, to, c.DenseRow(i))
	}
	c.Cluster[i] = k
	c.Load[old] -= c.Weight[i]
	c.Load[k] += c.Weight[i]
	c.version[old]++
	c.version[k]++
}

// leave takes node i out of the members of cluster k. Its search for the node takes no branch that
// the processor could mispredict.
func (c *Clustering) leave(k int, i int32) {
	members, rank, at := c.Members[k], c.rank[i], 0
	for size := len(members); size > 1; size -= size / 2 {
		before := int(rank-c.rank[members[at+size/2]]) >> 31 // all ones if i comes first
		at += size / 2 &^ before
	}
	copy(members[at:], members[at+1:])
	c.Members[k] = members[:len(members)-1]
}

// join puts node i among the members of cluster k, in order of weight.
func (c *Clustering) join(k int, i int32) {
	members, rank := append(c.Members[k], i), c.rank[i]
	at := len(members) - 1
	for ; at > 0 && c.rank[members[at-1]] > rank; at-- {
		members[at] = members[at-1]
	}
	members[at] = i
	c.Members[k] = members
}

// Restore returns to a saved assignment.
func (c *Clustering) Restore(assignment []int) {
	for i, k := range assignment {
		if c.Cluster[i] != k {
			c.transfer(i, k)
		}
	}
	c.listMembers()
}

func (c *Clustering) listMembers() {
	for k := range c.Members {
		c.Members[k] = c.Members[k][:0]
	}
	for _, i := range c.ByWeight {
		c.Members[c.Cluster[i]] = append(c.Members[c.Cluster[i]], int32(i))
	}
}

// WidenBy relaxes both limits of every cluster by so; 0 restores them.
func (c *Clustering) WidenBy(so float64) {
	if c.widen != so {
		c.widen = so
		for k := range c.version {
			c.version[k]++
		}
	}
}

// Room returns the weight that cluster k can still take.
func (c *Clustering) Room(k int) float64 { return c.Upper[k] + c.widen - c.Load[k] }

// Spare returns the weight that cluster k can give up.
func (c *Clustering) Spare(k int) float64 { return c.Load[k] - c.Lower[k] + c.widen }

// Allows reports whether a net weight may pass from cluster a to cluster b.
func (c *Clustering) Allows(a, b int, weight float64) bool {
	return weight <= c.Room(b) && weight <= c.Spare(a) && -weight <= c.Room(a) && -weight <= c.Spare(b)
}

// Window returns the least and the most net weight that Allows lets pass from cluster a to cluster b.
func (c *Clustering) Window(a, b int) (least, most float64) {
	return -min(c.Room(a), c.Spare(b)), min(c.Room(b), c.Spare(a))
}

// feasible checks the instance's own limits, whatever widen is.
func (c *Clustering) feasible() bool {
	for k := range c.P {
		if c.Violation(k, c.Load[k]) > 0 {
			return false
		}
	}
	return len(c.Unassigned()) == 0
}

// Offer hands the solution to the run if it is feasible and the best so far.
func (c *Clustering) Offer() bool {
	objective := c.Objective(c.Benefit)
	return c.Run.Improves(objective) && c.feasible() && c.Run.Offer(objective, c.Cluster)
}

// ShuffledNodes returns the nodes in a new random order, valid until the next call.
func (c *Clustering) ShuffledNodes() []int {
	c.Run.Rand.Shuffle(c.N, func(a, b int) { c.chance[a], c.chance[b] = c.chance[b], c.chance[a] })
	return c.chance
}

// Snapshot is a saved solution.
type Snapshot struct {
	Cluster []int
	Benefit float64
}

// NewSnapshot returns a snapshot that holds nothing yet.
func (c *Clustering) NewSnapshot() Snapshot {
	return Snapshot{Cluster: make([]int, c.N), Benefit: math.Inf(-1)}
}

// KeepIfBetter saves the solution of c if it beats the saved one.
func (s *Snapshot) KeepIfBetter(c *Clustering) bool {
	if c.Benefit <= s.Benefit {
		return false
	}
	copy(s.Cluster, c.Cluster)
	s.Benefit = c.Benefit
	return true
}

// Forget lets the next solution be saved, however poor.
func (s *Snapshot) Forget() { s.Benefit = math.Inf(-1) }

// Saved reports whether the snapshot holds a solution.
func (s *Snapshot) Saved() bool { return !math.IsInf(s.Benefit, -1) }
