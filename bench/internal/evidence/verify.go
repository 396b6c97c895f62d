package evidence

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// Audit is the result of evaluating a folder's solutions again.
type Audit struct {
	Agreed    int
	Disagreed []string       // a line for each run
	Unchecked map[string]int // runs, by the reason
	Unreached int            // of the unchecked, those whose solution lacks only an instance or a checker
	Missing   int            // planned, and not in the store
}

// auditor looks for each instance and checker once.
type auditor struct {
	*Folder
	Audit
	repeater *runner.Repeater
	say      func(string)
	said     map[string]bool
	sources  map[string]lookup[catalogue.Source] // by key
	checkers map[string]lookup[*program.Program] // by task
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
		said: map[string]bool{}, sources: map[string]lookup[catalogue.Source]{}, checkers: map[string]lookup[*program.Program]{},
	}
	defer a.repeater.Close()
	_, a.Missing = f.study.Runs()
	all := placedRuns(f.study)
	for _, earlier := range store.In(f.dir).Plans() {
		earlier.Attach(f.runs.ByID)
		all = append(all, placedRuns(earlier.Study)...)
	}
	all = distinct(all)
	for _, r := range append(all, a.trials(all)...) {
		reason := a.check(ctx, r)
		if ctx.Err() != nil {
			return a.Audit, ctx.Err()
		}
		if reason != "" {
			a.Unchecked[reason]++
		}
	}
	return a.Audit, nil
}

// trials returns the runs that no plan lists, such as those of a race. A run's ID covers its instance's
// checksum, and so proves which of the spec's instances it was made on.
func (a *auditor) trials(planned []PlacedRun) (trials []PlacedRun) {
	placed := map[string]bool{}
	for _, r := range planned {
		placed[r.ID] = true
	}
	for _, id := range slices.Sorted(maps.Keys(a.runs.ByID)) {
		r := PlacedRun{Run: a.runs.ByID[id]}
		if id != r.ID || placed[id] {
			continue
		}
		sources := a.replan().sources
		at := slices.IndexFunc(sources, func(source catalogue.Source) bool {
			return source.Name == r.Instance && r.job(source).Jobs(r.Seed)[0].ID == store.JobID(id)
		})
		if at < 0 {
			a.Unchecked["the run is in no stored plan, as with a program's trials in a race, so its instance is not certain"]++
			continue
		}
		source := sources[at]
		r.Label, r.On = r.Algorithm, study.Instance{Name: source.Name, Key: source.Key(), Problem: source.Problem}
		a.sources[r.On.Key] = lookup[catalogue.Source]{found: source}
		trials = append(trials, r)
	}
	return trials
}

// check returns the reason if it cannot judge the run.
func (a *auditor) check(ctx context.Context, r PlacedRun) string {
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
		a.Unreached++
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
		a.Unreached++
		return source.err.Error()
	}
	job := r.job(source.found)
	job.Program, job.Checker = a.storedProgram(r.Program), checker.found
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

func (a *auditor) checkerOf(r PlacedRun) lookup[*program.Program] {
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
