package analysis

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
)

// Effort is what the progress of a run is measured in.
type Effort string

// The measures of effort.
const (
	Seconds     Effort = "seconds" // by the clock of the run's budget
	Iterations  Effort = "iterations"
	Evaluations Effort = "evaluations"
)

// Efforts lists them.
var Efforts = []Effort{Seconds, Iterations, Evaluations}

// End returns the effort of a whole run, or NaN if it did not count it.
func (e Effort) End(run Run) float64 {
	switch {
	case e == Seconds:
		return run.Seconds()
	case e == Iterations:
		return float64(run.Iterations)
	case run.Evaluations == 0:
		return math.NaN()
	}
	return float64(run.Evaluations)
}

// Progress returns a run's improvements as effort and objective. It is empty if they were not
// recorded in this measure.
func (e Effort) Progress(run Run) [][2]float64 {
	detail := run.Details()
	if e == Evaluations && (run.Evaluations == 0 || len(detail.TraceWork) != len(detail.Trace)) {
		return nil
	}
	points := make([][2]float64, len(detail.Trace))
	for at, point := range detail.Trace {
		points[at] = [2]float64{point[0], point[2]}
		if e == Iterations {
			points[at][0] = point[1]
		} else if e == Evaluations {
			points[at][0] = float64(detail.TraceWork[at])
		}
	}
	if len(points) == 0 && e == Seconds && !run.Is(Failed) {
		return [][2]float64{{run.TimeToBest, run.Objective.number}}
	}
	return points
}

// Title names the measure, and for seconds the clock of a budget.
func (e Effort) Title(budget solvers.Budget) (name, unit string) {
	switch {
	case e == Iterations:
		return "Iterations", ""
	case e == Evaluations:
		return "Evaluations", ""
	case budget.Clock() == solvers.WorkClock:
		return "Work time", " (s)"
	case budget.Clock() == solvers.WallClock:
		return "Wall-clock time", " (s)"
	}
	return "CPU time", " (s)"
}
