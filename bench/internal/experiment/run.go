package experiment

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/tabulab/tabulab/bench/internal/legacy"
	"github.com/tabulab/tabulab/bench/internal/plan"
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
	OnSlurm            bool
	Partition, Account string // in place of the spec's
}

// planned is a request with its spec read and its jobs chosen.
type planned struct {
	RunRequest
	spec  *spec.Spec
	study *study.Study
	jobs  []plan.Job // of the shard
	redo  []string   // the IDs of those to make again
}

func (l *Lab) plan(request RunRequest) (*planned, error) {
	s, errLoad := l.load(&request.Request)
	if s == nil {
		return nil, errLoad
	}
	whole, err := plan.Build(s, l.Catalogue, request.Options) // also after a fault, to find all others
	if err := strict.Join(errLoad, err); err != nil {
		return nil, err
	}
	l.Warn(whole.Warnings...)
	l.Warn(s.SlurmWarnings()...)
	p := &planned{RunRequest: request, spec: s, study: whole.Study, jobs: request.Shard.of(whole.Jobs)}
	if err := slurm.Check(s.Slurm, p.jobs); err != nil && request.OnSlurm {
		return nil, s.Doc.Errorf(strict.At("slurm", "time"), "%v", err)
	}
	p.redo, err = chooseRedo(request.Redo, whole, p.jobs)
	return p, err
}

// survey compares a plan with its store. It writes nothing; the order to redo runs is the caller's to save.
func (l *Lab) survey(p *planned, stored *store.Runs) (Work, store.RedoOrder) {
	l.Warn(legacy.Adopt(p.jobs, stored)...)
	order, remade := stored.OrderRedo(p.redo)
	if remade > 0 {
		fmt.Fprintf(l.Log, "going on with an unfinished --redo, which has made %d of these runs again already\n", remade)
	}
	due := p.due(p.jobs, stored)
	l.noteRebuilds(due, stored)
	l.noteRevisions(due, stored)
	return Work{Planned: len(p.jobs), Jobs: p.jobs, Due: due, Workers: p.Workers}, order
}

// DryRun returns what Run would make, and writes nothing.
func (l *Lab) DryRun(request RunRequest) (Work, error) {
	p, err := l.plan(request)
	if err != nil {
		return Work{}, err
	}
	stored, err := store.Read(store.In(p.Dir))
	if err != nil {
		return Work{}, err
	}
	work, _ := l.survey(p, stored)
	return work, nil
}

// Run makes the runs that the result folder lacks, and reports.
func (l *Lab) Run(ctx context.Context, request RunRequest) error {
	p, err := l.plan(request)
	if err != nil {
		return err
	}
	results := store.In(p.Dir)
	share := "run" + p.Shard.String()
	release, err := results.Lock(share)
	if err != nil {
		return Failed(err)
	}
	defer release()
	stored, err := store.Read(results)
	if err != nil {
		return err
	}
	work, order := l.survey(p, stored)
	if err := l.moveRaceReport(p.Dir, stored); err != nil {
		return Failed(err)
	}
	if err := results.SavePlan(p.study, specFiles(p.spec)...); err != nil {
		return Failed(err)
	}
	if err := cmp.Or(saveOrigins(results, p.jobs), results.SaveAdoptions(stored), results.SaveRedo(order)); err != nil {
		return Failed(err)
	}
	fmt.Fprintf(l.Log, "%s: %s\n", p.spec.Name, work)
	if err := l.executeShared(ctx, p.site(stored), share, p.spec.Slurm, work.Due); err != nil {
		return err
	}
	if err := stored.Update(results); err != nil {
		return Failed(err)
	}
	if err := l.reportStored(p.study, stored, p.Dir); err != nil {
		return err
	}
	return countFailures(p.jobs, stored)
}

func (p *planned) site(stored *store.Runs) site {
	at := site{dir: p.Dir, stored: stored, workers: p.Workers}
	if p.OnSlurm {
		at.slurm = new(p.spec.Slurm)
		at.slurm.Partition = cmp.Or(p.Partition, at.slurm.Partition)
		at.slurm.Account = cmp.Or(p.Account, at.slurm.Account)
	}
	return at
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
