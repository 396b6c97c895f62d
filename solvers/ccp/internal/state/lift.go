package state

import "math"

// lift turns gains into whole numbers of the same order, whose maximum takes no branch and far less
// time than that of floats. It is above any gain, and low enough for the sum to be exact.
type lift float64

func newLift(benefits Grid) lift { return lift(benefits * (1 << 51)) }

func (l lift) key(gain float64) uint64 { return math.Float64bits(gain + float64(l)) }

// gain undoes key. The key 0 stands for no gain at all.
func (l lift) gain(key uint64) float64 {
	if key == 0 {
		return math.Inf(-1)
	}
	return math.Float64frombits(key) - float64(l)
}

func (l lift) topGain(nodes []int32, here, there []float64) float64 {
	there = there[:len(here)]
	var top uint64
	for _, i := range nodes {
		top = max(top, l.key(there[i]-here[i]))
	}
	return l.gain(top)
}
