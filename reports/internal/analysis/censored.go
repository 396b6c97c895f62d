package analysis

import (
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Censored returns what a metric of effort is known to exceed, if a run ended at a limit and not at its goal.
func (c *Comparison) Censored(metric *Metric, i, a int) (atLeast float64, is bool) {
	effort, s := metric.Effort, c.Samples[i][a]
	if metric.Basis == OnAttempts && metric != Solved {
		effort = Seconds
	}
	if effort == "" || len(s.Runs) == 0 || s.Is(Missing) {
		return 0, false
	}
	for _, run := range s.Runs {
		hasGoal := run.Budget.Target != nil || metric.Basis == OnAttempts
		ranOut := run.Is(Cut) || run.Status == study.TimedOut || run.Status == study.NoSolution ||
			hasGoal && !run.Is(Failed) && !effort.ToSolve(run, c.Instances[i].Sense).Hit ||
			metric != TimeToBest && run.Stop == solvers.StopTime
		spent := effort.End(run)
		if !ranOut && metric.ofRun != nil {
			spent = metric.ofRun(run)
		}
		atLeast, is = atLeast+spent/float64(len(s.Runs)), is || ranOut
	}
	return atLeast, is
}
