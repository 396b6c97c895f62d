package tabu

import "testing"

func TestPenaltiesStillActAfterALongPlateau(t *testing.T) {
	for _, noise := range []float64{0, 1e-13} {
		problem, step := start(100, Settings{Diversify: 10, Patience: 4})
		problem.holding = []int{0}
		step(move{cost: 84})
		for at := range 5000 {
			step(move{cost: 84 + noise*float64(at%2)})
		}
		// Move 0 brings an element that every solution had. Its penalty must outweigh a rise of 1.
		left := false
		for range 10 {
			left = left || step(move{cost: 84}, move{cost: 85}) == 1
		}
		if !left {
			t.Errorf("with rounding noise of %g, the search never leaves the plateau", noise)
		}
	}
}
