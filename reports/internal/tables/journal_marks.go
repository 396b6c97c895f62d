package tables

import (
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
)

// canReject reports whether a rank-sum test of so many seeds can reject at all.
func canReject(own, control int, level float64) bool {
	return min(own, control) > 1 && 2/combin.GeneralizedBinomial(float64(own+control), float64(own)) < level*(1-1e-9)
}

// markedColumn is that of the mean or median, or else the first.
func (j *journal) markedColumn() int {
	return max(0, slices.IndexFunc(j.columns, func(m *analysis.Metric) bool { return m.Name == "mean" || m.Name == "median" }))
}

// rankSumMarks tests each cell's seeds against the control's. It is nil if no cell has enough.
func (j *journal) rankSumMarks() [][]string {
	if j.control < 0 {
		return nil
	}
	marks, marked := make([][]string, len(j.Instances)), false
	for i := range marks {
		marks[i] = make([]string, len(j.Algorithms))
		control := j.SeedCosts(i, j.control)
		for a, e := range j.Samples[i] {
			own := j.SeedCosts(i, a)
			if a == j.control || !canReject(len(own), len(control), j.method.Level) || e.Unmade+j.Samples[i][j.control].Unmade > 0 {
				continue
			}
			switch chance, p := stats.RankSum(own, control); {
			case p >= j.method.Level:
				marks[i][a] = "="
			case chance > 0.5:
				marks[i][a] = "+"
			default:
				marks[i][a] = "−"
			}
			marked = true
		}
	}
	if !marked {
		return nil
	}
	return marks
}

// markColumns carries the marks into the CSV, whose numbers stay bare.
func (j *journal) markColumns() []table.Column {
	var columns []table.Column
	for a, algorithm := range j.Algorithms {
		if j.marks != nil && a != j.control {
			columns = append(columns, table.Column{Key: algorithm.Label + "/versus_control", DataOnly: true})
		}
	}
	return columns
}
