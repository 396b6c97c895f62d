package figures

import (
	"slices"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/chart"
)

func TestTheBestProfileKeepsItsCurveOnALogAxis(t *testing.T) {
	curves := []chart.Series{{XY: [][2]float64{{0, 1}, {8, 1}}}, {XY: [][2]float64{{2, 0.5}, {8, 1}}}}
	startOnLogAxis(curves)
	if !slices.Equal(curves[0].XY, [][2]float64{{1, 1}, {8, 1}}) || curves[1].XY[0] != [2]float64{2, 0.5} {
		t.Error(curves)
	}
}

func TestTheLineOfEqualValuesHasPointsBetweenItsEnds(t *testing.T) {
	line := diagonal([]float64{0, 1, 100})
	if line[0] != [2]float64{0, 0} || !slices.Contains(line, [2]float64{10, 10}) || line[len(line)-1] != [2]float64{100, 100} {
		t.Error(line)
	}
}
