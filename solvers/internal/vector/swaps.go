package vector

import "math"

// Bin is a set of items, with what every item would gain in it. The assembly depends on the order of the fields.
type Bin struct {
	Gain   []float64 // by item, members or not
	Items  []int32
	Own    []float64 // by member: its gain here, or +Inf if it may not leave
	Weight []float64 // by member
	// The weight that the bin can take in, and give up.
	Room, Spare float64
}

// Width is the multiple to which BestMoves reads Items, Own and Weight, past their length. The items there may not leave.
const Width = 4

// BestMoves finds, for each of the other bins, the most that a move between it and a gains. The move of one item gets the
// bonus, which may be −Inf. In a swap, each item counts as going alone. Where the weights allow no move, the most is −Inf.
func BestMoves(most []float64, a *Bin, others []Bin, bonus float64, swaps bool) {
	if most = most[:len(others)]; accelerated && len(a.Items) > 0 && len(others) > 0 {
		bestMovesAVX2(&most[0], a, others, bonus, swaps)
		return
	}
	for at := range others {
		most[at] = bestMove(a, &others[at], bonus, swaps)
	}
}

func bestMove(a, b *Bin, bonus float64, swaps bool) float64 {
	low, high := -min(a.Room, b.Spare), min(b.Room, a.Spare)
	most := math.Inf(-1)
	for x, i := range a.Items {
		if a.Weight[x] <= high {
			most = max(most, b.Gain[i]-a.Own[x]+bonus)
		}
	}
	for y, j := range b.Items {
		back := a.Gain[j] - b.Own[y]
		if b.Weight[y] <= -low {
			most = max(most, back+bonus)
		}
		for x := 0; swaps && x < len(a.Items); x++ {
			if net, both := a.Weight[x]-b.Weight[y], b.Gain[a.Items[x]]-a.Own[x]+back; both > most && net >= low && net <= high {
				most = both
			}
		}
	}
	return most
}
