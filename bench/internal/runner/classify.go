package runner

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// rejection is a last line with an infinite cost, and perhaps a time.
var rejection = regexp.MustCompile(`(?i)(^|[\r\n])[ \t]*(\pL+:?[ \t]+)?\+?inf(inity)?([ \t]+[\d.e+-]+)?\s*$`)

// classify reports whether there is a result to verify, and otherwise records the failure.
func (o Outcome) classify(job plan.Job, r supervise.Response) bool {
	program, hasResult := job.Program, len(r.Trace) > 0
	if job.ChecksFile() {
		hasResult = r.HasFile
	}
	switch {
	case r.Stop == solvers.StopMemory:
		o.fail(study.OutOfMemory, "it passed its memory limit")
	case r.Stop == solvers.StopFinished && !program.Handling.IsNormalEnd(r.Exit):
		hint := ""
		if r.Exit >= 0 && hasResult {
			hint = "; if that is a normal end, list it in `exit_codes`"
		}
		o.fail(study.Crashed, "%s%s%s", r.Ending, lastLine(r.Log), hint)
	case !hasResult && r.Stop == solvers.StopFinished && rejection.MatchString(r.Log):
		o.fail(study.Rejected, "it rejected its settings, by printing Inf")
		return false
	case r.Malformed != "":
		o.fail(study.BadOutput, "%s", r.Malformed)
	case r.Stop == solvers.StopBackstop && o.Budget.NeedsCount():
		o.fail(study.TimedOut, `its evaluations stayed at %d until the wall-clock backstop ended it; `+
			`it must end at {evaluations}, or print its count as it goes, as in {"evaluations": 5000}`, r.Evaluations)
	case hasResult && r.Evaluations == 0 && o.Budget.NeedsCount():
		o.fail(study.BadOutput, "it reported no evaluations above 0, which the work clock or a limit on evaluations needs")
	case hasResult:
		return true
	case job.ChecksFile() && r.Stop == solvers.StopFinished:
		o.fail(study.BadOutput, "it ended without writing `solution_file`%s", lastLine(r.Log))
	case job.ChecksFile():
		o.fail(study.TimedOut, "it had not written `solution_file` at its limit; "+
			"if it does so at its own end, give it `stop_signal: none` and `late_results: count`")
	case r.Evaluations > 0 && r.Evaluations == o.Budget.Work() && r.Stop != solvers.StopFinished:
		o.fail(study.TimedOut, "it reported no result within its limit of %d evaluations; print each improvement at once, with its count",
			r.Evaluations)
	case r.Stop == solvers.StopIterations:
		o.fail(study.TimedOut, "it reported no result within its limit of %d iterations", r.Iterations)
	case program.Patterns.Decides() && (r.Stop != solvers.StopFinished || o.gaveUpAtLimit()):
		o.fail(study.TimedOut, "it gave no answer within its time limit")
	case r.Stop == solvers.StopFinished:
		o.fail(study.BadOutput, `it printed no result: neither a line such as {"objective": 42}, nor one that `+"`parse`"+` matches%s`,
			lastLine(r.Log))
	case r.Stop == solvers.StopBackstop:
		o.fail(study.TimedOut, "it used next to no CPU time and reported no result, until the wall-clock backstop ended it")
	default:
		o.fail(study.TimedOut, "it reported no result within its time limit; print and flush each improvement at once")
	}
	if o.Status != study.Crashed && len(o.Warnings) > 0 { // often the very cause
		o.Message += "; " + o.Warnings[0]
	}
	return false
}

// gaveUpAtLimit reports whether a program that ended by itself did so because it was told the limit. It
// may watch the wall clock, whichever real one the budget has.
func (o Outcome) gaveUpAtLimit() bool {
	return o.Budget.UsedUp(o.Seconds()) || o.Budget.RealSeconds() > 0 && o.Budget.UsedUp(o.WallSeconds)
}

func lastLine(log string) string {
	if log = strings.TrimSpace(log); log == "" {
		return ""
	}
	return fmt.Sprintf("; its last line was %.200q", log[strings.LastIndexByte(log, '\n')+1:])
}
