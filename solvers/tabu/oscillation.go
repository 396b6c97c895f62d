package tabu

// Oscillation drives a search to and fro across a boundary, such as that of feasibility (the paper's
// Section 7). It compels k moves beyond the boundary on each side. From one swing to the next, k rises
// from 1 to Depth and falls again.
type Oscillation struct {
	Depth int

	inward         bool
	beyond, swings int
}

// Outward reports whether the next move must head outwards, as by adding an item.
func (o *Oscillation) Outward() bool { return !o.inward }

func (o *Oscillation) span() int {
	if o.Depth <= 1 {
		return 1
	}
	period := 2 * (o.Depth - 1)
	return 1 + min(o.swings%period, period-o.swings%period)
}

// Moved takes note of a move, and of the side on which it ended.
func (o *Oscillation) Moved(outside bool) {
	if outside != o.inward {
		o.beyond++
	}
	if o.beyond >= o.span() {
		o.Turn()
	}
}

// Turn reverses the direction now, as when no move is left in this one.
func (o *Oscillation) Turn() {
	if o.inward {
		o.swings++
	}
	o.inward, o.beyond = !o.inward, 0
}
