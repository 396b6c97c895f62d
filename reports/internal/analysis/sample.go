package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Run is a stored run whose objective has its standing.
type Run struct {
	*study.Run
	Objective Value
}

// NewRun gives a run of a cell its standing.
func NewRun(cell *study.Cell, run *study.Run) Run {
	objective := Value{number: math.NaN(), Standing: Failed}
	if run.Status == study.OK && run.Objective != nil {
		objective = Value{number: *run.Objective}
	}
	if run.Stop == solvers.StopTarget && objective.Defined() {
		objective.Standing |= Stopped
	}
	if wasCut(cell, run) {
		objective.Standing |= Cut
	}
	return Run{run, objective}
}

// wasCut reports whether a run was denied the end that its spec gives it: a cap stopped it, or a time
// limit did before its stall limit could. Any other time limit is the experiment's own rule.
func wasCut(cell *study.Cell, run *study.Run) bool {
	if !cell.Capped && run.Budget.Stall == 0 {
		return false
	}
	heeded := run.Stop == solvers.StopFinished && !run.Optimal && run.Budget.UsedUp(run.Seconds())
	mendable := run.Status == study.OK || run.Status == study.NoSolution || run.Status == study.TimedOut
	return mendable && (run.Stop == solvers.StopTime || heeded)
}

// Is reports whether the run's objective has any of these standings.
func (r Run) Is(these Standing) bool { return r.Objective.Is(these) }

// Details returns the bulky part of a run, which is empty where it has none.
func (r Run) Details() study.Detail {
	if r.Detail == nil {
		return study.Detail{}
	}
	detail, _ := r.Detail() // its line was read whole a moment ago; figures report what is missing
	return detail
}

// Sample is one algorithm on one instance.
type Sample struct {
	// Objective is the seeds reduced. It has no number if one failed, or else if one is missing.
	Objective Value
	Runs      []Run // in the order of their seeds
	Unmade    int   // runs

	cell        *study.Cell
	best, worst int     // places in Runs
	rank, ahead float64 // among the samples of its instance that are not missing
}

// Is reports whether the sample's objective has any of these standings.
func (s Sample) Is(these Standing) bool { return s.Objective.Is(these) }

// Count counts the runs that have any of these standings.
func (s Sample) Count(these Standing) (runs int) {
	for _, run := range s.Runs {
		if run.Is(these) {
			runs++
		}
	}
	return runs
}

var noSample = Sample{Objective: Value{number: math.NaN(), Standing: Missing}, cell: &study.Cell{}}

// newSample leaves the objective of its runs to reduced.
func newSample(cell *study.Cell, typedRounding float64) Sample {
	s := noSample
	s.cell = cell
	s.Runs, s.Unmade = make([]Run, len(cell.Runs)), max(0, len(cell.RunIDs)-len(cell.Runs))
	for at, run := range cell.Runs {
		s.Runs[at] = NewRun(cell, run)
	}
	slices.SortStableFunc(s.Runs, func(a, b Run) int { return cmp.Compare(a.Seed, b.Seed) })
	if cell.Quoted != nil {
		s.Objective = Value{*cell.Quoted, Quoted, typedRounding}
	}
	return s
}

// quote returns a number of the literature, which is Missing where none was printed.
func (s Sample) quote(statistic study.Statistic) Value {
	switch q, printed := s.cell.Quotes[statistic]; {
	case !printed:
		return noSample.Objective
	case q.Failed:
		return Value{number: math.NaN(), Standing: Quoted | Failed}
	default:
		return Value{q.Value, Quoted, q.Rounding}
	}
}

// reduced returns the sample with the objective that its runs give it.
func (s Sample) reduced(sense instances.Sense, aggregate study.Aggregate) Sample {
	if _, isUnspecific := s.cell.Quotes[study.QuotedValue]; isUnspecific {
		s.Objective = s.quote(study.QuotedValue)
	} else if s.cell.Quotes != nil {
		s.Objective = s.quote(study.Statistic(aggregate))
	}
	if len(s.Runs) == 0 {
		return s
	}
	s.Objective = Value{number: math.NaN()}
	cost := func(at int) float64 { return sense.Cost(s.Runs[at].Objective.number) }
	for at, run := range s.Runs {
		s.Objective.Standing |= run.Objective.Standing
		if at == 0 || cost(at) < cost(s.best) {
			s.best = at
		}
		if at == 0 || cost(at) > cost(s.worst) {
			s.worst = at
		}
	}
	if s.Unmade > 0 && !s.Is(Failed) {
		s.Objective.Standing |= Missing
	}
	s.Objective.number = s.overSeeds(aggregate, func(run Run) float64 { return run.Objective.number })
	return s
}

// overSeeds reduces any figure of the runs. Under Best or Worst it is that of the run with that objective.
func (s Sample) overSeeds(aggregate study.Aggregate, figure func(Run) float64) float64 {
	switch {
	case s.Is(Failed|Missing) || len(s.Runs) == 0:
		return math.NaN()
	case aggregate == study.Best || len(s.Runs) == 1:
		return figure(s.Runs[s.best])
	case aggregate == study.Worst:
		return figure(s.Runs[s.worst])
	}
	values := s.figures(figure)
	if aggregate == study.Median && !slices.ContainsFunc(values, math.IsNaN) {
		return stats.Quantile(values, 0.5)
	}
	return stats.Mean(values)
}

func (s Sample) figures(figure func(Run) float64) []float64 {
	values := make([]float64, len(s.Runs))
	for at, run := range s.Runs {
		values[at] = figure(run)
	}
	return values
}

// cost has lower as better. Without a number it ranks last.
func (v Value) cost(sense instances.Sense) float64 {
	if !v.Defined() {
		return math.Inf(1)
	}
	return sense.Cost(v.number)
}
