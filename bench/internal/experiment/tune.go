package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/bench/internal/tuning"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// PlannedRace is a request with its spec checked for tuning.
type PlannedRace struct {
	Spec       *spec.Spec
	RunRequest // with its folder settled
	scenario   *tuning.Scenario
}

// PlanRace builds a spec's programs, and checks it for tuning.
func (l *Lab) PlanRace(ctx context.Context, request RunRequest) (*PlannedRace, error) {
	s, err := l.load(&request.Request)
	if err == nil {
		err = l.build(ctx, s, request)
	}
	if err != nil {
		return nil, err
	}
	scenario, err := tuning.New(s, l.Catalogue, request.Options)
	if err != nil {
		return nil, err
	}
	l.Warn(s.Doc.Warnings()...)
	l.Warn(s.SlurmWarnings()...)
	return &PlannedRace{Spec: s, RunRequest: request, scenario: scenario}, nil
}

// Tune runs a race, saves what it found, and reports on the winner.
func (l *Lab) Tune(ctx context.Context, race *PlannedRace, describe func(*tuning.Tuned) string) (*tuning.Tuned, error) {
	results := store.In(race.Dir)
	stored, release, err := hold(results, "run")
	if err != nil {
		return nil, err
	}
	defer release()
	workers, err := results.RaceWidth(race.Spec.Doc.File.Data, race.Workers)
	if err != nil {
		return nil, Failed(err)
	}
	if st, err := results.Plan(); err == nil && tuning.IsCheck(st) && (st.Tuning == nil || st.Tuning.Runs == 0) {
		fmt.Fprintln(l.Log, "this folder's race is from an earlier release, which shared seeds between instances; "+
			"its runs and plan are kept, and a new race begins")
	}
	var tuned *tuning.Tuned
	meter := progress.Start(l.Log, "runs", race.Spec.Tune.MaxRuns)
	at := (&planned{RunRequest: race.RunRequest, spec: race.Spec}).site(stored)
	if at.slurm != nil { // each batch waits for its longest task
		at.slurm.Pack = cmp.Or(at.slurm.Pack, "20s")
	}
	matcher, matched := l.newMatcher(ctx, stored, at.files), resume.Versions{}
	err = l.withExecutor(at, meter, func(e executor) (err error) {
		tuned, err = race.scenario.Run(l.raceRuns(ctx, race, e, matcher, matched, meter), workers)
		return err
	})
	if err != nil {
		return nil, stopped(err)
	}
	matched.Rename(tuned.Study)
	reportDir := race.Dir
	if holdsOtherReport(race.Dir) {
		reportDir = filepath.Join(race.Dir, raceFolder)
		_, err = results.KeepPlan(tuned.Study, race.Spec.Doc.File)
	} else {
		err = results.SavePlan(tuned.Study, race.Spec.Doc.File)
	}
	if err := cmp.Or(err, saveOrigins(results, tuned.CheckJobs), tuned.Save(race.Dir)); err != nil {
		return nil, Failed(err)
	}
	return tuned, l.reportStored(tuned.Study, stored, reportDir, "Race:   "+filepath.Join(race.Dir, "plots", "race.png"),
		"Spec:   "+filepath.Join(race.Dir, "best.yaml"), "Winner: "+describe(tuned))
}

// raceFolder holds the report of a race, in a result folder that also has that of a run.
const raceFolder = "race"

func holdsOtherReport(dir string) bool {
	if st, err := store.In(dir).Plan(); err == nil {
		return !tuning.IsCheck(st)
	}
	_, err := os.Stat(filepath.Join(dir, "report.json"))
	return err == nil
}

// moveRaceReport makes room for the report of a run, if the folder's report is that of a race.
func (l *Lab) moveRaceReport(dir string, stored *store.Runs) error {
	st, err := store.In(dir).Plan()
	if err != nil || !tuning.IsCheck(st) {
		return nil
	}
	st.Attach(stored.ByID)
	aside := filepath.Join(dir, raceFolder)
	fmt.Fprintln(l.Log, "the race's report moves to", filepath.Join(aside, "report.html"))
	return reports.New(st).Save(aside)
}

// raceRuns answers each step of a race from the store, after the executor has made what is missing.
func (l *Lab) raceRuns(ctx context.Context, race *PlannedRace, e executor, matcher *resume.Matcher, matched resume.Versions,
	meter *progress.Meter) tuning.Runs {
	stored := matcher.Stored
	var version footprint.Version
	showFailure := showFailures(meter)
	finished := func(job plan.Job, run *study.Run) {
		if run.Status == study.OK || race.scenario.Failed(run) && run.Status != study.Rejected {
			showFailure(job, run)
		}
		meter.Add()
	}
	asked := map[string]bool{} // a failure is retried only once
	return func(jobs []plan.Job) ([]*study.Run, error) {
		if err := slurm.Check(race.Spec.Slurm, jobs); err != nil && race.OnSlurm {
			return nil, race.Spec.Doc.Errorf(strict.At("slurm", "time"), "%v", err)
		}
		jobs = slices.Clone(jobs)
		l.match(matcher, jobs)
		matched.Add(jobs)
		var fresh []plan.Job
		for _, job := range jobs {
			if run := stored.ByID[job.ID]; !asked[job.ID] && (run == nil || race.scenario.Failed(run)) {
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
			// Slurm's tasks do not know what the others saw.
			if path := version.Add(stored.FootprintOf(job.ID)); path != "" && race.OnSlurm {
				return nil, footprint.ChangedError{Path: path}
			}
			runs = append(runs, stored.ByID[job.ID])
		}
		return runs, nil
	}
}
