package figures

import "testing"

func TestHeatLabelsTellTheirRangeApart(t *testing.T) {
	for high, want := range map[float64]int{1: 2, 1.2: 3, 2: 2, 11: 1, 5000: 0, 1 + 1e-9: 6} {
		if got := heatDecimals(1, high); got != want {
			t.Errorf("from 1 to %v: %d decimals, want %d", high, got, want)
		}
	}
}
