package tables

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
)

func decimalsFor(format analysis.Format, values []float64) int {
	whole := !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) && !math.IsNaN(v) })
	switch {
	case format == analysis.TwoDecimals:
		return 2
	case format == analysis.Rough:
		return min(table.Decimals(values, 2), 6)
	case format == analysis.Whole || whole:
		return 0
	}
	return table.Decimals(values, 5)
}
