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
	case format == analysis.Spread && slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) >= 100 && !math.IsInf(v, 0) }):
		return 0
	case format == analysis.Rough || format == analysis.Spread:
		return min(table.Decimals(values, 2), 6)
	case format == analysis.Whole || whole:
		return 0
	}
	return table.Decimals(values, 5)
}

// printer returns how to show some values of a metric, all with the same decimals where they can be.
func printer(format analysis.Format, values []float64) func(float64) table.Cell {
	decimals := decimalsFor(format, values)
	allTiny := !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) >= math.Pow10(1-decimals) })
	if format == analysis.Precise || format == analysis.Rough && allTiny {
		return func(v float64) table.Cell { return table.Precise(v, decimals) }
	}
	if format == analysis.Spread {
		return func(v float64) table.Cell { return table.Signed(v, decimals) }
	}
	return func(v float64) table.Cell { return table.Number(v, decimals) }
}

// rowPrinter returns how to show the values of one instance.
type rowPrinter func(row []float64) func(float64) table.Cell

// printerFor lets the decimals of objectives and their spread follow each row, since instances differ in scale.
func printerFor(objectives bool, format analysis.Format, all []float64) rowPrinter {
	if objectives && decimalsFor(format, all) > 0 {
		return func(row []float64) func(float64) table.Cell {
			decimals := table.Decimals(row, 5)
			return func(v float64) table.Cell { return table.Precise(v, decimals) }
		}
	}
	if format == analysis.Spread {
		return func(row []float64) func(float64) table.Cell { return printer(format, row) }
	}
	common := printer(format, all)
	return func([]float64) func(float64) table.Cell { return common }
}
