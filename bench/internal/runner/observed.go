package runner

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/solvers"
)

// A run is observed as it is timed, unless its calls on files are so many that holding them up costs more
// than a hundredth of its time. The first freeCalls are let off, as the start of an interpreter.
const (
	callSeconds = 15e-6
	freeCalls   = 10_000
)

// maxInterrupted is how often a run is made again because observing may have disturbed it, before its program is
// no longer observed as it is timed.
const maxInterrupted = 2

// errAgain asks for a run to be made again, now that the runner knows how to observe its program.
var errAgain = errors.New("again")

// observation is what a Runner has learnt of observing.
type observation struct {
	underWay sync.RWMutex // is read-locked for each run, until what it wrote is noted
	manners  sync.Map     // by a program's checksum, unless it is the zero manner
	said     sync.Map
	nearby   sync.Map // by a program's checksum, the files to guess
}

// manner is how a program's files are found. Its zero value observes each run.
type manner struct {
	guessed bool
	// A program that would feel it is observed apart, in an untimed run before each. That is cut short once the
	// program has been seen to use all its files early.
	apart, early bool
}

func (r *Runner) mannerOf(p *program.Program) manner {
	stored, _ := r.manners.Load(p.Checksum)
	m, _ := stored.(manner)
	return m
}

func (r *Runner) sayOnce(key, format string, args ...any) {
	if _, said := r.said.LoadOrStore(key, true); !said && r.Say != nil {
		r.Say(format, args...)
	}
}

// usedFiles collects the files of a run's program and of its checker.
type usedFiles struct {
	files         []footprint.File
	guessed       bool
	interruptions int
	whole         []footprint.File // of the timed run that showed that the program must be observed apart
	written       map[string]bool  // by the program; and the instance, which the job's ID covers
}

// start runs a program, and adds the files that it used to the worker's.
func (w *worker) start(ctx context.Context, job plan.Job, p *program.Program, request supervise.Request) (supervise.Response, error) {
	m := w.mannerOf(p)
	request.Observe = w.Files != nil && !m.guessed && (!m.apart || w.untimed)
	if w.cutAt > 0 && p == job.Program {
		request.Budget, _ = request.Budget.On(solvers.CPUClock, 0).Capped(w.cutAt)
	}
	if p == job.Program && !w.untimed && w.used.interruptions < maxInterrupted {
		request.AbandonWithin = time.Duration(trialSeconds(job.Budget) * float64(time.Second))
	}
	if m.guessed { // so that a change during the run shows
		w.nearbyFiles(p)
	}
	response, err := w.supervise(ctx, job, p, request)
	if err != nil || w.Files == nil {
		return response, err
	}
	if cause := response.Seen.Blind; cause != "" {
		w.manners.Store(p.Checksum, manner{guessed: true})
		w.sayOnce("blind", "warning: cannot observe which files runs use, since %s; "+
			"so a change of any file in or below the spec's folder makes them again", cause)
		return response, errAgain
	}
	var files []footprint.File
	if m.guessed {
		w.used.guessed = true
		files, err = w.guessFiles(p)
	} else if files, err = w.confirm(job, p, request, response.Seen); err != nil {
		return response, err
	}
	w.used.files = append(w.used.files, files...)
	interrupted := !response.Seen.Interrupted.IsZero()
	switch {
	case w.untimed || !request.Observe || !interrupted && (p != job.Program || !isSlowed(job.Budget, response)):
		return response, err
	case p != job.Program: // a checker can simply be asked again
		request.Observe = false
		return w.supervise(ctx, job, p, request)
	case interrupted && w.used.interruptions < maxInterrupted:
		w.used.interruptions++
	default:
		w.manners.Store(p.Checksum, manner{apart: true})
		w.used.whole = slices.Clone(w.used.files)
		w.sayOnce("apart "+job.Solver, "`%s` names files so often that observing would disturb it, "+
			"so each of its runs follows an untimed one that is observed", job.Solver)
	}
	return response, errAgain
}

func isSlowed(budget solvers.Budget, response supervise.Response) bool {
	cost := float64(response.Seen.Calls-freeCalls) * callSeconds
	return budget.Clock() != solvers.WorkClock && cost > response.WallSeconds/100
}

// observeApart makes the untimed run that comes before a job's own, and adds its files to the worker's.
func (w *worker) observeApart(ctx context.Context, job plan.Job) error {
	whole, before := w.used.whole, len(w.used.files)
	if w.untimed = true; whole != nil || w.mannerOf(job.Program).early {
		w.cutAt = trialSeconds(job.Budget)
	}
	_, err := w.attempt(ctx, job)
	w.untimed, w.cutAt, w.used.whole = false, 0, nil
	isLate := func(file footprint.File) bool { return !slices.Contains(w.used.files[before:], file) }
	if err == nil && whole != nil && !slices.ContainsFunc(whole, isLate) {
		w.manners.Store(job.Program.Checksum, manner{apart: true, early: true})
	}
	return err
}

// trialSeconds is what counts as early in a run.
func trialSeconds(budget solvers.Budget) float64 { return max(1, budget.RealSeconds()/10) }

// Probe returns the files that a job's programs use in its first seconds, or nil if they cannot be observed.
// It stores nothing.
func (r *Runner) Probe(ctx context.Context, job plan.Job) (*footprint.List, error) {
	const seconds = 10
	w := &worker{Runner: r, silent: func(plan.Job, time.Duration) {}, untimed: true, cutAt: seconds}
	defer w.close()
	_, err := w.attempt(ctx, job)
	if errors.Is(err, errAgain) || w.used.guessed {
		return nil, nil
	}
	return footprint.NewList(job.Program.Dir, false, w.used.files), err
}
