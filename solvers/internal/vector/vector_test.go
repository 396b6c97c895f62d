package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func checkTransfer[T int32 | float64](t *testing.T, transfer func(from, to, row []T)) {
	for n := range 40 {
		from, to, row := make([]T, n+1), make([]T, n+1), make([]T, n)
		wantFrom, wantTo := slices.Clone(from), slices.Clone(to)
		for i := range row {
			from[i], to[i], row[i] = T(5*i), T(-i), T(2*i+1)
			wantFrom[i], wantTo[i] = T(3*i-1), T(i+1)
		}
		if transfer(from, to, row); !slices.Equal(from, wantFrom) || !slices.Equal(to, wantTo) {
			t.Fatalf("length %d gives %v and %v", n, from, to)
		}
	}
}

func TestTransfer(t *testing.T) {
	checkTransfer(t, Transfer)
	checkTransfer(t, Transfer32)
	checkTransfer(t, transferPortable[float64])
}

func randomSide(random *rand.Rand, count int) *Side {
	s := &Side{Count: count, Low: -6 * random.Float32(), High: 6*random.Float32() - 1, Linear: 3 * random.Float32(), Square: random.Float32()}
	for i := range Lanes {
		s.Gain[i], s.Weight[i] = float32(random.IntN(40)-20), 10*random.Float32()
	}
	return s
}

func TestTradesAgreesWithItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		a, b, bar := randomSide(random, 1+random.IntN(Lanes)), randomSide(random, 1+random.IntN(Lanes)), float32(random.IntN(20)-15)
		var got, want [Lanes]uint64
		Trades(&got, a, b, bar)
		if tradesPortable(&want, a, b, bar); got != want {
			t.Fatalf("got %x, want %x", got, want)
		}
	}
}

func TestTradesWorkedByHand(t *testing.T) {
	// Against b's items, a's one item gains 5 − 0, 9 − 2 (1 + 2) and 7 − 1 (2 + 0).
	a := &Side{Count: 1, Gain: [Lanes]float32{3}, Weight: [Lanes]float32{4}, Low: -9, High: 1, Linear: 2}
	b := &Side{Count: 3, Gain: [Lanes]float32{2, 6, 4}, Weight: [Lanes]float32{4, 1, 6}, Low: -9, High: 1, Linear: 1, Square: 1}
	var rows [Lanes]uint64
	if Trades(&rows, a, b, 4); rows[0] != 0b101 {
		t.Errorf("got %b", rows[0])
	}
}

func BenchmarkTrades(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	one, other := randomSide(random, 25), randomSide(random, 25)
	for name, trades := range map[string]func(*[Lanes]uint64, *Side, *Side, float32){"chosen": Trades, "portable": tradesPortable} {
		b.Run(name, func(b *testing.B) {
			var rows [Lanes]uint64
			for b.Loop() {
				trades(&rows, one, other, 0)
			}
		})
	}
}

func TestExceeding(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 700 {
		a, b := make([]float64, round%70), make([]float64, round%70)
		var want uint64
		for i := range a {
			margin := random.IntN(3) - 1
			b[i] = float64(random.IntN(100))
			a[i] = b[i] + float64(5+margin)
			if margin >= 0 {
				want |= 1 << i
			}
		}
		if got, portable := Exceeding(a, b, 5), exceedingPortable(a, b, 5); got != want || portable != want {
			t.Fatalf("length %d gives %x, and %x without vectors; want %x", len(a), got, portable, want)
		}
	}
}
