package experiment

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/tuning"
	"github.com/tabulab/tabulab/reports/study"
)

// Race is a spec that has been checked for tuning.
type Race struct {
	Spec    *spec.Spec
	Request // with its folder settled
	job     *tuning.Job
}

// PlanRace checks a spec for tuning, and writes nothing.
func (l *Lab) PlanRace(request Request) (*Race, error) {
	s, err := l.load(&request)
	if err != nil {
		return nil, err
	}
	planner := &plan.Planner{Spec: s, Catalogue: l.Catalogue, Options: request.Options}
	job, err := tuning.New(planner)
	if err != nil {
		return nil, err
	}
	l.Warn(planner.Warnings...)
	return &Race{Spec: s, Request: request, job: job}, nil
}

// Tune runs a race, saves its outcome, and reports on the winner.
func (l *Lab) Tune(ctx context.Context, race *Race) (*tuning.Outcome, error) {
	results := store.In(race.Dir)
	release, err := results.Lock("run")
	if err != nil {
		return nil, Failed(err)
	}
	defer release()
	stored, err := store.Read(results)
	if err != nil {
		return nil, err
	}
	var outcome *tuning.Outcome
	meter := progress.Start(l.Log, "runs", race.Spec.Tune.MaxRuns)
	err = l.withExecutor(site{dir: race.Dir, stored: stored, workers: race.Workers}, meter, func(e executor) (err error) {
		outcome, err = race.job.Run(l.raceRuns(ctx, race, e, stored, meter))
		return err
	})
	if err != nil {
		return nil, stopped(err)
	}
	_, noPlan := results.Plan()
	_, noRace := os.Stat(filepath.Join(race.Dir, "tune.json"))
	if noPlan == nil && noRace != nil {
		l.Warn("the race's report replaces the one in " + race.Dir + "; its runs are kept, so `tabulab run` on its spec brings it back")
	}
	if err := results.SavePlan(outcome.Study, race.Spec.Doc.File); err != nil {
		return nil, Failed(err)
	}
	if err := outcome.Save(race.Dir); err != nil {
		return nil, Failed(err)
	}
	return outcome, l.reportStored(outcome.Study, stored, race.Dir)
}

// raceRuns answers each step of a race from the store, after the executor has made what is missing.
func (l *Lab) raceRuns(ctx context.Context, race *Race, e executor, stored *store.Runs, meter *progress.Meter) tuning.Runs {
	showFailure := showFailures(meter)
	finished := func(job plan.Job, run *study.Run) {
		showFailure(job, run)
		meter.Add()
	}
	asked := map[string]bool{} // a failure is retried only once
	return func(jobs []plan.Job) ([]*study.Run, error) {
		l.Warn(plan.Adopt(jobs, stored)...)
		if len(asked) == 0 {
			l.noteRevisions(race.due(jobs, stored), stored)
		}
		var fresh []plan.Job
		for _, job := range jobs {
			if !asked[job.ID] {
				fresh = append(fresh, job)
			}
			asked[job.ID] = true
		}
		due := race.due(fresh, stored)
		for range len(jobs) - len(due) {
			meter.Skip()
		}
		if err := cmp.Or(store.In(race.Dir).SaveAdoptions(stored), e.Run(ctx, due, finished), stored.Update(store.In(race.Dir))); err != nil {
			return nil, err
		}
		var runs []*study.Run
		for _, job := range jobs {
			if stored.ByID[job.ID] == nil {
				return nil, errors.New("another tabulab is making runs of this race again; tune when it has ended")
			}
			runs = append(runs, stored.ByID[job.ID])
		}
		return runs, nil
	}
}
