package vector

// Lanes is the most items on one side of Trades.
const Lanes = 64

// Side is items that may leave one bin for another. The assembly depends on the order of the fields.
type Side struct {
	Gain   [Lanes]float32
	Weight [Lanes]float32
	// The bin is free of cost while the weight that it gains lies from Low to High. A distance v
	// beyond costs v (Linear + Square v).
	Low, High, Linear, Square float32
	Count                     int
}

func (s *Side) penalty(gained float32) float32 {
	v := max(gained-s.High, s.Low-gained, 0)
	return float32(v * (float32(v*s.Square) + s.Linear)) // the conversions forbid fused rounding
}

// Trades sets bit j of rows[i] if trading item i of a for item j of b gains more than the bar after
// both penalties. Both sides need an item.
func Trades(rows *[Lanes]uint64, a, b *Side, bar float32) {
	if accelerated {
		tradesAVX2(rows, a, b, bar)
	} else {
		tradesPortable(rows, a, b, bar)
	}
}

func tradesPortable(rows *[Lanes]uint64, a, b *Side, bar float32) {
	for i := range a.Count {
		var row uint64
		needed := bar - a.Gain[i]
		for j, gain := range b.Gain[:b.Count] {
			if gain <= needed { // penalties are never negative
				continue
			}
			if net := a.Weight[i] - b.Weight[j]; gain-(a.penalty(-net)+b.penalty(net)) > needed {
				row |= 1 << j
			}
		}
		rows[i] = row
	}
}
