package state

import (
	"math"
	"math/bits"

	"github.com/tabulab/tabulab/solvers/internal/vector"
)

// Draft is a solution that is being built, one node at a time. It holds the nodes by their place in ByWeight, so
// that those which fit a cluster lie side by side. From Begin to Commit it borrows the clustering's gain table and loads.
type Draft struct {
	*Clustering
	Left    int       // the unassigned nodes
	taken   []float64 // by place: 0, or +Inf once it is assigned
	weight  []float64 // by place
	fitting []int     // by cluster: the places that are light enough
	steps   []Step
	listed  []listed
}

// listed is up to 64 candidates for a cluster, as a bit for each place from the first.
type listed struct {
	cluster, first int
	places         uint64
}

// NewDraft returns a draft for the clustering.
func NewDraft(c *Clustering) *Draft {
	d := &Draft{Clustering: c, taken: make([]float64, c.N), fitting: make([]int, c.P), steps: make([]Step, 0, c.N),
		listed: make([]listed, 0, c.P*(c.N/vector.Lanes+1))}
	for _, i := range c.ByWeight {
		d.weight = append(d.weight, c.Weight[i])
	}
	return d
}

// Begin leaves every node unassigned.
func (d *Draft) Begin() {
	d.Empty()
	clear(d.taken)
	d.Left, d.steps = d.N, d.steps[:0]
	for k := range d.fitting {
		d.fitting[k] = d.N
		d.narrow(k)
	}
}

func (d *Draft) narrow(k int) {
	room, fitting := d.Room(k), d.fitting[k]
	if fitting == 0 || d.weight[fitting-1] <= room {
		return
	}
	last := 0 // the search takes no branch that the processor could mispredict
	for size := fitting; size > 1; size -= size / 2 {
		last += size / 2 * OneIf(d.weight[last+size/2] <= room)
	}
	d.fitting[k] = last + OneIf(d.weight[last] <= room)
}

// OneIf compiles to no branch, which pays where the processor could not predict one.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Assign puts an unassigned node into cluster k.
func (d *Draft) Assign(i, k int) {
	gains := d.Gains(k)
	if d.Sparse() {
		neighbours, values := d.SparseRow(i)
		for at, j := range neighbours {
			gains[d.rank[j]] += values[at]
		}
	} else {
		row := d.DenseRow(i)
		for place, j := range d.ByWeight[:d.fitting[k]] {
			gains[place] += row[j]
		}
	}
	d.Left, d.steps, d.taken[d.rank[i]] = d.Left-1, append(d.steps, Shift(i, k)), math.Inf(1)
	d.Load[k] += d.Weight[i]
	d.narrow(k)
}

// GainOf returns I(i, k) for a node that fits the cluster.
func (d *Draft) GainOf(i, k int) float64 { return d.Gain[k*d.N+int(d.rank[i])] }

// GainRange spans I(i, k) over the unassigned nodes that fit cluster k. The low end is at most 0, and the
// high end is −Inf if none fits.
func (d *Draft) GainRange(k int) (low, high float64) {
	gains := d.Gains(k)[:d.fitting[k]]
	for place := 0; d.Least < 0 && place < len(gains); place++ {
		low = min(low, gains[place]+d.taken[place])
	}
	return low, vector.Highest(gains, d.taken)
}

// List adds to the candidates the unassigned nodes that fit cluster k and gain at least so much, lightest first. It
// returns their number.
func (d *Draft) List(k int, gain float64) (count int) {
	gains := d.Gains(k)[:d.fitting[k]]
	for first := 0; first < len(gains); first += vector.Lanes {
		places := vector.Exceeding(gains[first:], d.taken[first:], max(gain, -math.MaxFloat64))
		if places != 0 {
			d.listed, count = append(d.listed, listed{k, first, places}), count+bits.OnesCount64(places)
		}
	}
	return count
}

// Pick returns the candidate of a number from 0, and empties the list.
func (d *Draft) Pick(number int) (i, k int) {
	at := 0
	for ; number >= bits.OnesCount64(d.listed[at].places); at++ {
		number -= bits.OnesCount64(d.listed[at].places)
	}
	chosen := d.listed[at]
	for range number {
		chosen.places &= chosen.places - 1
	}
	d.listed = d.listed[:0]
	return d.ByWeight[chosen.first+bits.TrailingZeros64(chosen.places)], chosen.cluster
}

// Commit makes the draft the clustering's solution. Nodes may still be unassigned.
func (d *Draft) Commit() {
	clear(d.Gain)
	clear(d.Load)
	for _, step := range d.steps {
		d.transfer(int(step.Node), int(step.To))
	}
	d.listMembers()
}
