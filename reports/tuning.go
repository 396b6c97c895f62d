package reports

import (
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// TimeToSolve returns when a run reached its target or proved its result, as `solved` and `par` count it.
func TimeToSolve(run *study.Run, sense instances.Sense) stats.Attempt {
	return analysis.Seconds.ToSolve(analysis.NewRun(&study.Cell{}, run), sense)
}

// TestFirstPair returns the main table's test of a study's first algorithm against its second. The
// cells must hold their runs.
func TestFirstPair(st *study.Study) stats.SignedRanks {
	source := analysis.Sources(st)[0]
	return source.Compare(study.Selection{}).Test(tables.MethodFor(source.Section, study.Selection{})).Pair(0, 1).SignedRanks
}
