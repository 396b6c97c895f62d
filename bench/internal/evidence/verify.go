package evidence

import (
	"context"
	"fmt"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// Audit is the result of evaluating a folder's solutions again.
type Audit struct {
	Agreed    int
	Disagreed []string       // a line for each run
	Unchecked map[string]int // runs, by the reason
	Missing   int            // planned, and not in the store
}

// auditor looks for each instance and checker once.
type auditor struct {
	*Folder
	Audit
	repeater *runner.Repeater
	say      func(string)
	said     map[string]bool
	sources  map[string]lookup[catalogue.Source]  // by key
	checkers map[string]lookup[*external.Program] // by task
}

type lookup[T any] struct {
	found T
	err   error
}

// Verify evaluates every stored solution again, those of earlier plans too. say hears of each checker
// before it runs.
func (f *Folder) Verify(ctx context.Context, say func(string)) (Audit, error) {
	a := &auditor{
		Folder: f, Audit: Audit{Unchecked: map[string]int{}}, repeater: (&runner.Runner{Catalogue: f.catalogue}).NewRepeater(), say: say,
		said: map[string]bool{}, sources: map[string]lookup[catalogue.Source]{}, checkers: map[string]lookup[*external.Program]{},
	}
	defer a.repeater.Close()
	_, a.Missing = f.study.Runs()
	all := records(f.study)
	for _, earlier := range store.In(f.dir).Plans() {
		earlier.Attach(f.runs.ByID)
		all = append(all, records(earlier)...)
	}
	placed := map[string]bool{}
	for _, r := range distinct(all) {
		placed[r.ID] = true
		reason := a.check(ctx, r)
		if ctx.Err() != nil {
			return a.Audit, ctx.Err()
		}
		if reason != "" {
			a.Unchecked[reason]++
		}
	}
	for id, run := range f.runs.ByID {
		if id == run.ID && !placed[id] {
			a.Unchecked["no stored plan names the run's instance, as with the trials of a race; no table uses it"]++
		}
	}
	return a.Audit, nil
}

// check returns the reason if it cannot judge the run.
func (a *auditor) check(ctx context.Context, r Record) string {
	if r.Status != study.OK || r.Objective == nil {
		return "the run failed, so no table uses a solution of it"
	}
	detail, err := r.Detail()
	if err != nil {
		a.Disagreed = append(a.Disagreed, fmt.Sprintf("%s: its solution cannot be read: %v", r, err))
		return ""
	}
	if detail.Solution == nil {
		return "the program gave no solution, only a value"
	}
	checker := a.checkerOf(r)
	if checker.err != nil {
		return checker.err.Error()
	}
	if checker.found == nil && r.On.Problem == catalogue.Custom {
		return "the problem is custom, and the spec has no checker"
	}
	source, known := a.sources[r.On.Key]
	if !known {
		source.found, source.err = a.locate(r.On)
		a.sources[r.On.Key] = source
	}
	if source.err != nil {
		return source.err.Error()
	}
	job := r.job(source.found)
	job.Checker = checker.found
	if job.Checker != nil {
		a.sayOnce("running the spec's checker, since the problem is custom: " + shellLine(job.Checker.Args...))
	}
	o, err := a.repeater.Judge(ctx, job, detail.Solution, *r.Objective)
	switch {
	case err != nil:
		return err.Error()
	case o.Status == study.OK:
		a.Agreed++
	default:
		a.Disagreed = append(a.Disagreed, fmt.Sprintf("%s: %s: %s", r, o.Status, o.Message))
	}
	return ""
}

func (a *auditor) checkerOf(r Record) lookup[*external.Program] {
	checker, known := a.checkers[r.task]
	if known {
		return checker
	}
	var notes []string
	checker.found, notes, checker.err = a.presentChecker(r)
	a.checkers[r.task] = checker
	for _, note := range notes {
		a.sayOnce("warning: " + note)
	}
	return checker
}

func (a *auditor) sayOnce(line string) {
	if !a.said[line] {
		a.said[line] = true
		a.say(line)
	}
}
