package experiment

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// RunRequest asks for the runs of a spec's whole plan, or of a shard.
type RunRequest struct {
	Request
	Shard              Shard
	Redo               []string // patterns for the labels or solvers whose runs are made again
	Keep               []string // and for those whose runs count although their program has changed
	OnSlurm            bool
	Partition, Account string // in place of the spec's
}

// planned is a request with its spec read and its jobs chosen.
type planned struct {
	RunRequest
	spec  *spec.Spec
	study *study.Study
	whole []plan.Job
	jobs  []plan.Job // of the shard
	// The IDs of the jobs that Redo and Keep pick.
	redo, keep map[string]bool
	files      footprint.Ledger
}

func (l *Lab) plan(ctx context.Context, request RunRequest) (*planned, error) {
	s, errLoad := l.load(&request.Request)
	if s == nil {
		return nil, errLoad
	}
	if errLoad != nil {
		request.Unbuilt = true
	} else if err := l.build(ctx, s, request); err != nil {
		return nil, err
	}
	whole, err := plan.Build(s, l.Catalogue, request.Options) // also after a fault, to find all others
	if err := strict.Join(errLoad, err); err != nil {
		return nil, err
	}
	l.Warn(whole.Warnings...)
	l.Warn(s.SlurmWarnings()...)
	p := &planned{RunRequest: request, spec: s, study: whole.Study, whole: whole.Jobs, jobs: request.Shard.of(whole.Jobs)}
	if err := slurm.Check(s.Slurm, p.jobs); err != nil && request.OnSlurm {
		return nil, s.Doc.Errorf(strict.At("slurm", "time"), "%v", err)
	}
	var errKeep error
	p.redo, err = choose("--redo", request.Redo, whole)
	p.keep, errKeep = choose("--keep", request.Keep, whole)
	return p, cmp.Or(err, errKeep)
}

// survey compares a plan with its store. It writes nothing; the orders to redo runs are the caller's to save.
func (l *Lab) survey(p *planned, matcher *resume.Matcher) (Work, []store.RedoOrder) {
	matcher.Keep = func(job plan.Job) bool { return p.keep[store.JobID(job.ID)] }
	l.match(matcher, p.whole)
	matched := resume.Versions{}
	matched.Add(p.whole)
	matched.Rename(p.study)
	p.jobs = p.Shard.of(p.whole)
	orders := p.orderRedo(matcher)
	return Work{Planned: len(p.jobs), Jobs: p.jobs, Due: p.due(p.jobs, matcher.Stored), Workers: p.Workers}, orders
}

// DryRun returns what Run would make, and writes nothing.
func (l *Lab) DryRun(ctx context.Context, request RunRequest) (Work, error) {
	request.Unbuilt = true
	p, err := l.plan(ctx, request)
	if err != nil {
		return Work{}, err
	}
	stored, err := store.Read(store.In(p.Dir))
	if err != nil {
		return Work{}, err
	}
	matcher := &resume.Matcher{Stored: stored, Files: &p.files}
	work, _ := l.survey(p, matcher)
	return work, l.fillStored(p, matcher)
}

// Run makes the runs that the result folder lacks, and reports.
func (l *Lab) Run(ctx context.Context, request RunRequest) error {
	p, err := l.plan(ctx, request)
	if err != nil {
		return err
	}
	results := store.In(p.Dir)
	share := "run" + p.Shard.String()
	stored, release, err := hold(results, share)
	if err != nil {
		return err
	}
	defer release()
	matcher := l.newMatcher(ctx, stored, &p.files)
	work, orders := l.survey(p, matcher)
	if ctx.Err() != nil {
		return stopped(ctx.Err())
	}
	if err := l.fillStored(p, matcher); err != nil {
		return err
	}
	if err := l.moveRaceReport(p.Dir, stored); err != nil {
		return Failed(err)
	}
	if err := results.SaveInvoked(p.study, p.invocation(), specFiles(p.spec)...); err != nil {
		return Failed(err)
	}
	if err := cmp.Or(saveOrigins(results, p.jobs), results.SaveAdoptions(stored), results.SaveRedo(orders)); err != nil {
		return Failed(err)
	}
	fmt.Fprintf(l.Log, "%s: %s\n", p.spec.Name, work)
	at := p.site(stored)
	at.watcher = watch(p, stored, work)
	err = l.executeShared(ctx, at, share, p.spec.Slurm, work.Due)
	if at.watcher.finish(err == nil); err != nil {
		return err
	}
	if err := stored.Update(results); err != nil {
		return Failed(err)
	}
	if p.OnSlurm && slices.ContainsFunc(work.Due, func(job plan.Job) bool { return stored.FootprintOf(job.ID).Guessed() }) {
		l.Warn("the nodes could not observe which files runs use, so a change of any file in or below the spec's folder makes them again")
	}
	mixed := resume.Attach(p.study, stored)
	if err := l.reportAttached(p.study, stored, p.Dir); err != nil {
		return err
	}
	if mixed {
		return Failed(errors.New("a program changed during the experiment, so the report lacks runs; run the command again"))
	}
	return countFailures(p.jobs, stored)
}

func (p *planned) site(stored *store.Runs) site {
	at := site{dir: p.Dir, stored: stored, workers: p.Workers, files: &p.files, pin: p.Pin}
	if p.OnSlurm {
		at.slurm = new(p.spec.Slurm)
		at.slurm.Partition = cmp.Or(p.Partition, at.slurm.Partition)
		at.slurm.Account = cmp.Or(p.Account, at.slurm.Account)
	}
	return at
}

func (p *planned) invocation() *store.Invocation {
	absolute := func(path string) string {
		path, _ = filepath.Abs(path) // fails only without a working folder
		return path
	}
	invocation := &store.Invocation{Dir: absolute(p.spec.Dir), Seeds: p.Seeds, Clock: p.Clock, TimeScales: p.TimeScales, Readings: p.Readings}
	for _, s := range append([]*spec.Spec{p.spec}, p.spec.Included...) {
		for _, path := range s.Inputs {
			invocation.Inputs = append(invocation.Inputs, absolute(path))
		}
	}
	invocation.Inputs = slices.Compact(slices.Sorted(slices.Values(invocation.Inputs)))
	return invocation
}

func saveOrigins(results store.Store, jobs []plan.Job) error {
	content, err := json.Marshal(plan.OriginsOf(jobs))
	if err != nil {
		return err
	}
	return results.SaveOrigins(content)
}

func specFiles(s *spec.Spec) []*text.File {
	files := []*text.File{s.Doc.File}
	for _, part := range s.Included {
		files = append(files, part.Doc.File)
	}
	return files
}

func countFailures(jobs []plan.Job, stored *store.Runs) error {
	failures := 0
	for _, job := range jobs {
		if run := stored.ByID[job.ID]; run != nil && failed(job, run) {
			failures++
		}
	}
	if failures > 0 {
		return Failed(fmt.Errorf("%d of %d runs failed; report.html gives the causes, and --retry-failed makes them again", failures, len(jobs)))
	}
	return nil
}

func (l *Lab) match(matcher *resume.Matcher, jobs []plan.Job) {
	warnings, reasons := matcher.Match(jobs)
	l.Warn(warnings...)
	for _, reason := range reasons {
		fmt.Fprintln(l.Log, reason)
	}
}

// newMatcher returns one that may start programs, to see their files.
func (l *Lab) newMatcher(ctx context.Context, stored *store.Runs, files *footprint.Ledger) *resume.Matcher {
	return &resume.Matcher{Stored: stored, Files: files, Probe: func(job plan.Job) *footprint.List {
		fmt.Fprintf(l.Log, "starting %s on %s once, untimed, to see which files it uses now\n", job.Label, job.Instance.Name)
		list, err := (&runner.Runner{Catalogue: l.Catalogue, Files: files}).Probe(ctx, job)
		if err != nil {
			return nil // the runs that are then due meet the same fault, and report it
		}
		return list
	}}
}
