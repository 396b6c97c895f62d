package analysis

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

func recorded(name string) *Metric {
	return ofRuns(Metric{Name: "metric(" + name + ")", Heading: name}, func(run Run) float64 {
		if v, recorded := run.Metrics[name]; recorded {
			return v
		}
		return math.NaN()
	})
}

func total(name string) *Metric {
	return ofRuns(Metric{Name: "total(" + name + ")", Heading: "Total " + name, Over: SumOfRanked}, recorded(name).ofRun)
}

func correlation(series string) *Metric {
	m := Metric{Name: "correlation(" + series + ")", Heading: "Correlation", Format: Rough}
	return ofRuns(m, func(run Run) float64 { return Correlation(run.Details().Series[series]) })
}

// Correlation is Pearson's. It is NaN for a constant or for fewer than three points.
func Correlation(points [][2]float64) float64 {
	if len(points) < 3 {
		return math.NaN()
	}
	var x, y []float64
	for _, point := range points {
		x, y = append(x, point[0]), append(y, point[1])
	}
	return stat.Correlation(x, y, nil)
}
