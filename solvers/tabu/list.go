package tabu

// List is a recency memory over attributes that are numbered from 0. Every query takes constant
// time: it keeps the iteration at which each attribute is free again, not a queue.
type List struct {
	// Tenure is the number of iterations for which Forbid holds.
	Tenure int

	now   int64
	until []int64
}

// NewList returns an empty list.
func NewList(attributes, tenure int) *List {
	return &List{Tenure: tenure, until: make([]int64, attributes)}
}

// Advance ends an iteration.
func (l *List) Advance() { l.now++ }

// Forbid makes an attribute tabu for the Tenure iterations after the current one.
func (l *List) Forbid(attribute int) { l.until[attribute] = l.now + int64(l.Tenure) + 1 }

// Active reports whether an attribute is tabu.
func (l *List) Active(attribute int) bool { return l.until[attribute] > l.now }

// Left returns for how many more iterations an attribute is tabu, the current one included.
func (l *List) Left(attribute int) int { return int(max(0, l.until[attribute]-l.now)) }

// Clear lifts every restriction.
func (l *List) Clear() { clear(l.until) }
