package vector

import (
	"math"
	"math/rand/v2"
	"testing"
)

// newBin pads the members as BestMoves needs it.
func newBin(gain []float64, room, spare float64, items []int32, weights []float64) Bin {
	b := Bin{Gain: gain, Room: room, Spare: spare, Weight: append(weights, make([]float64, Width)...)}
	b.Items = append(items, make([]int32, Width)...)[:len(items)]
	for _, i := range items {
		b.Own = append(b.Own, gain[i])
	}
	for range Width {
		b.Own = append(b.Own, math.Inf(1))
	}
	return b
}

func TestBestMovesWorkedByHand(t *testing.T) {
	// Items 0 and 1 gain 4 and 9 in b, and item 2 gains 2 in a. They weigh 1, 5 and 2.
	a := newBin([]float64{1, 1, 5}, 1, 9, []int32{0, 1}, []float64{1, 5})
	for _, test := range []struct {
		room, bonus float64
		swaps       bool
		want        float64
	}{{3, 0, true, 11}, {2, 0, true, 6}, {2, 3, true, 7}, {3, 0, false, 4}, {5, 0, false, 9}, {0, 0, false, math.Inf(-1)}} {
		b, most := newBin([]float64{5, 10, 3}, test.room, 9, []int32{2}, []float64{2}), []float64{0}
		if BestMoves(most, &a, []Bin{b}, test.bonus, test.swaps); most[0] != test.want {
			t.Errorf("%+v gives %v", test, most[0])
		}
	}
}

func TestBestMovesAgreesWithItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	numbers := func(count, below int) (drawn []float64) {
		for range count {
			drawn = append(drawn, float64(random.IntN(below)))
		}
		return drawn
	}
	for round := range 2000 {
		var bins []Bin
		for range 4 {
			items := make([]int32, random.IntN(11))
			for at := range items {
				items[at] = random.Int32N(30)
			}
			bins = append(bins, newBin(numbers(30, 50), numbers(1, 6)[0]-1, numbers(1, 9)[0], items, numbers(len(items), 9)))
			bins[len(bins)-1].Own[random.IntN(len(items)+1)] = math.Inf(1)
		}
		bonus, swaps, most := []float64{0, -7, math.Inf(-1)}[round%3], round%5 > 0, make([]float64, 3)
		BestMoves(most, &bins[0], bins[1:], bonus, swaps)
		for at, got := range most {
			if want := bestMove(&bins[0], &bins[at+1], bonus, swaps); got != want {
				t.Fatalf("round %d: got %v, want %v", round, got, want)
			}
		}
	}
}

func TestHighestFindsThePlantedItem(t *testing.T) {
	if got := Highest(nil, nil); !math.IsInf(got, -1) {
		t.Errorf("without items: %v", got)
	}
	for n := range 20 {
		for at := range n {
			a, b := make([]float64, n), make([]float64, n)
			for i := range a {
				a[i], b[i] = float64(i), float64(i+5)
			}
			a[at] += 2
			if got, portable := Highest(a, b), highestPortable(a, b); got != -3 || portable != -3 {
				t.Fatalf("item %d of %d: got %v, and %v without vectors", at, n, got, portable)
			}
		}
	}
}
