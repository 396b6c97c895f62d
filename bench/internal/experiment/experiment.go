// Package experiment plans, executes and reports an experiment, for run, tune, shards and Slurm alike.
package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
)

// Lab is what a program knows, and where it speaks.
type Lab struct {
	Catalogue *catalogue.Catalogue
	Library   spec.Library
	Out       io.Writer // results
	Log       io.Writer // progress and warnings
	// Columns is the width of the terminal that gets one screen of a report. It is 0 for the whole report.
	Columns int
	Traces  bool // reports write traces.csv
}

// Request names a spec, and says how its runs are made.
type Request struct {
	Spec        string // a file or a built-in experiment
	Dir         string // the result folder; results/NAME if empty
	Workers     int
	Pin         bool // each run to a physical core of its own
	RetryFailed bool
	plan.Options
}

// load reads the spec, and settles the result folder.
func (l *Lab) load(request *Request) (*spec.Spec, error) {
	s, err := l.Library.Load(request.Spec)
	if err != nil {
		return s, err
	}
	request.Dir = cmp.Or(request.Dir, filepath.Join("results", atomicfile.SafeName(s.Name)))
	return s, store.In(request.Dir).CheckFormat()
}

// hold locks a share of a store's work, and reads its runs.
func hold(results store.Store, share string) (stored *store.Runs, release func(), err error) {
	if release, err = results.Lock(share); err != nil {
		return nil, nil, Failed(err)
	}
	if stored, err = store.Read(results); err != nil {
		release()
	}
	return stored, release, err
}

// due returns the jobs that have yet to be made.
func (r *Request) due(jobs []plan.Job, stored *store.Runs) []plan.Job {
	var due []plan.Job
	for _, job := range jobs {
		run := stored.ByID[job.ID]
		if run == nil || r.RetryFailed && run.Status != study.OK {
			job.Redo = stored.Redo(job.ID)
			due = append(due, job)
		}
	}
	return due
}

// Warn prints warnings. Of many, a screen gets the first two.
func (l *Lab) Warn(warnings ...string) {
	const mostOnScreen = 3
	if _, isScreen := l.Log.(*progress.Screen); isScreen && len(warnings) > mostOnScreen {
		more := fmt.Sprintf("%d more, which --verbose shows", len(warnings)-mostOnScreen+1)
		warnings = append(warnings[:mostOnScreen-1:mostOnScreen-1], more)
	}
	for _, warning := range warnings {
		fmt.Fprintln(l.Log, "warning:", warning)
	}
}

// Failure marks an error of the work itself. Any other error is one of usage or input.
type Failure struct{ error }

func (f Failure) Unwrap() error { return f.error }

// Failed makes a Failure of an error, and leaves nil as it is.
func Failed(err error) error {
	if err == nil {
		return nil
	}
	return Failure{err}
}

func stopped(err error) error {
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the finished runs are stored, and the same command goes on from here")
	}
	return Failed(err)
}
