package runner

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

const checkerSeconds = 600

// uncaught matches the crashes of Python and Java, whose exit status is that of a refusal.
var uncaught = regexp.MustCompile(`(?m)^(Traceback \(most recent call last\)|Exception in thread )`)

// worker makes one run at a time. It starts its supervisor and its scratch folder when first needed.
type worker struct {
	*Runner
	supervisor *supervise.Supervisor
	scratch    string
	echo       bool
	silent     func(plan.Job, time.Duration)
}

func (w *worker) close() {
	if w.supervisor != nil {
		w.supervisor.Close()
	}
	if w.scratch != "" {
		os.RemoveAll(w.scratch)
	}
}

func (w *worker) run(ctx context.Context, job plan.Job) (Outcome, error) {
	if job.Program == nil {
		return w.Solve(ctx, job, 1)
	}
	path, err := w.instancePath(job.Instance)
	if err != nil {
		return Outcome{}, err
	}
	response, err := w.launch(ctx, job, path)
	if err != nil {
		return Outcome{}, err
	}
	o := newOutcome(job)
	o.Program, o.Finished = job.Program.Checksum, time.Now().UTC()
	o.CPUSeconds, o.WallSeconds = microseconds(response.CPUSeconds), microseconds(response.WallSeconds)
	o.Stop, o.Iterations, o.Metrics = response.Stop, response.Iterations, response.Metrics
	o.Evaluations, o.Warnings = response.Evaluations, response.Warnings
	if response.HasBound {
		o.Bound = &response.Bound
	}
	o.Detail = study.Detail{Trace: response.Trace, TraceWork: response.TraceWork, Solution: response.Solution, Log: response.Log}
	if !o.classify(job.Program, response) {
		return o, nil
	}
	defer func() { o.Optimal = response.Optimal && o.Status == study.OK }()
	switch {
	case o.Solution == nil || job.Instance.Problem == catalogue.Custom && job.Checker == nil:
		o.accept(response.Objective())
		return o, nil
	case job.Checker != nil:
		return o, w.check(ctx, job, path, o)
	}
	instance, err := w.Catalogue.Load(job.Instance)
	var solution instances.Solution
	if json.Unmarshal(o.Solution, &solution) != nil || strings.Contains(string(o.Solution), "null") {
		o.fail(study.BadOutput, "the solution must be an array of numbers")
	} else if err == nil {
		solution = o.roundIfNeeded(instance, solution)
		o.verify(instance, solution, response.Objective())
	}
	return o, err
}

// start makes sure before and after that the program is the one that was planned.
func (w *worker) start(ctx context.Context, job plan.Job, program *program.Program,
	request supervise.Request) (response supervise.Response, err error) {
	if err := w.guard.Check(program.Files...); err != nil {
		return response, err
	}
	if w.supervisor == nil {
		supervisor, err := supervise.StartSupervisor()
		if err != nil {
			return response, err
		}
		w.supervisor = supervisor
	}
	request.Path, request.Dir, request.Patterns = program.Path, program.Dir, program.Patterns
	request.Sense, request.Memory, request.Grace = job.Instance.Sense, program.Memory, program.Grace
	request.Echo = w.echo
	response, err = w.supervisor.Run(ctx, request, func(silence time.Duration) { w.silent(job, silence) })
	if err != nil {
		return response, err
	}
	return response, w.guard.Check(program.Files...)
}

// classify reports whether there is a result to verify, and otherwise records the failure.
func (o Outcome) classify(program *program.Program, r supervise.Response) bool {
	switch {
	case r.Stop == solvers.StopMemory:
		o.fail(study.OutOfMemory, "it passed its memory limit")
	case r.Stop == solvers.StopFinished && !program.Handling.IsNormalEnd(r.Exit):
		hint := ""
		if r.Exit >= 0 && len(r.Trace) > 0 {
			hint = "; if that is a normal end, list it in `exit_codes`"
		}
		o.fail(study.Crashed, "%s%s%s", r.Ending, lastLine(r.Log), hint)
	case r.Malformed != "":
		o.fail(study.BadOutput, "%s", r.Malformed)
	case r.Stop == solvers.StopBackstop && o.Budget.NeedsCount():
		o.fail(study.TimedOut, `its evaluations stayed at %d until the wall-clock backstop ended it; `+
			`it must end at {evaluations}, or print its count as it goes, as in {"evaluations": 5000}`, r.Evaluations)
	case len(r.Trace) > 0 && r.Evaluations == 0 && o.Budget.NeedsCount():
		o.fail(study.BadOutput, "it reported no evaluations above 0, which the work clock or a limit on evaluations needs")
	case len(r.Trace) > 0:
		return true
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

func (w *worker) scratchFile(name string) (path string, err error) {
	if w.scratch == "" {
		w.scratch, err = os.MkdirTemp("", "tabulab-")
	}
	return filepath.Join(w.scratch, name), err
}

// instancePath gives a generated instance a file.
func (w *worker) instancePath(source catalogue.Source) (string, error) {
	if source.Function != "" {
		return source.Function, nil
	}
	if source.Member == "" {
		return source.Path, w.guard.Check(program.File{Path: source.Path, SHA256: source.SHA256})
	}
	path, err := w.scratchFile(source.Member + ".txt")
	if _, statErr := os.Stat(path); err != nil || statErr == nil {
		return path, err
	}
	return path, atomicfile.Write(path, func(out io.Writer) error { return w.Catalogue.WriteGenerated(out, source) })
}

// check lets a custom problem's checker judge a solution. Status 0 accepts it and 1 calls it
// infeasible. An objective that the checker prints must agree with the reported one.
func (w *worker) check(ctx context.Context, job plan.Job, instancePath string, o Outcome) error {
	reported := o.Trace[len(o.Trace)-1][2]
	path, err := w.scratchFile("solution.json")
	if err == nil {
		err = os.WriteFile(path, fmt.Appendf(nil, `{"objective": %s, "solution": %s}`+"\n",
			strconv.FormatFloat(reported, 'g', -1, 64), o.Solution), 0o666)
	}
	if err != nil {
		return err
	}
	args := job.Checker.Expand(func(name string) (string, bool) {
		return map[string]string{"instance": instancePath, "solution": path, "objective": text.Number(reported)}[name], true
	})
	r, err := w.start(ctx, job, job.Checker, supervise.Request{
		Args: args, Format: output.Format{Budget: solvers.Budget{Seconds: checkerSeconds, WallClock: true}},
		Handling: program.Handling{NoTerminal: true},
	})
	switch printed := output.Numbers(r.Figures); {
	case r.Stop != solvers.StopFinished:
		o.fail(study.CheckerFailed, "the checker did not end within %d s", checkerSeconds)
	case r.Exit == 1 && !uncaught.MatchString(r.Log):
		o.fail(study.Infeasible, "the checker refused the solution%s", lastLine(r.Log))
	case r.Exit != 0 || r.Malformed != "":
		o.fail(study.CheckerFailed, "the checker failed: %s %s%s", r.Ending, r.Malformed, lastLine(r.Log))
	case len(r.Trace) > 0:
		o.confirm(reported, r.Objective())
	case len(printed) == 1:
		o.confirm(reported, printed[0])
	case len(printed) > 1:
		o.fail(study.CheckerFailed,
			"cannot tell the objective in the checker's line %.200q; print it alone, or print no number to standard output", r.Figures)
	default:
		o.confirm(reported, reported)
	}
	return err
}
