package runner

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/observe"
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
	// A program that would feel it is observed apart, in short untimed runs. whole holds the files of runs that were not cut short.
	apart bool
	whole []footprint.File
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
	written       map[string]bool // by the program; and the instance, which the job's ID covers
}

// start runs a program, and adds the files that it used to the worker's.
func (w *worker) start(ctx context.Context, job plan.Job, p *program.Program, request supervise.Request) (supervise.Response, error) {
	m := w.mannerOf(p)
	request.Observe = w.Files != nil && !m.guessed && (!m.apart || w.trial > 0)
	if w.trial > 0 {
		request.Budget, _ = request.Budget.On(solvers.CPUClock, 0).Capped(w.trial)
	}
	if p == job.Program && w.trial == 0 && w.used.interruptions < maxInterrupted {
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
	files := slices.Clone(m.whole)
	if m.guessed {
		w.used.guessed = true
		files, err = w.guessFiles(p)
	} else if files, err = w.confirm(files, job, p, request, response.Seen); err != nil {
		return response, err
	}
	w.used.files = append(w.used.files, files...)
	interrupted := !response.Seen.Interrupted.IsZero()
	switch {
	case w.trial > 0 || !request.Observe || !interrupted && (p != job.Program || !isSlowed(job.Budget, response)):
		return response, err
	case p != job.Program: // a checker can simply be asked again
		request.Observe = false
		return w.supervise(ctx, job, p, request)
	case interrupted && w.used.interruptions < maxInterrupted:
		w.used.interruptions++
	default:
		w.manners.Store(p.Checksum, manner{apart: true, whole: slices.Clone(w.used.files)})
		w.sayOnce("apart "+job.Solver, "`%s` names files so often that observing would disturb it, "+
			"so each of its runs follows a short untimed one that is observed", job.Solver)
	}
	return response, errAgain
}

func isSlowed(budget solvers.Budget, response supervise.Response) bool {
	cost := float64(response.Seen.Calls-freeCalls) * callSeconds
	return budget.Clock() != solvers.WorkClock && cost > response.WallSeconds/100
}

// trialSeconds is the limit of the untimed run before one of a program that is observed apart.
func trialSeconds(budget solvers.Budget) float64 { return max(1, budget.RealSeconds()/10) }

// confirm adds a run's inputs to files. It fails if one has changed since the experiment began.
func (w *worker) confirm(files []footprint.File, job plan.Job, p *program.Program, request supervise.Request,
	seen observe.Seen) ([]footprint.File, error) {
	inputs := seen.Inputs
	if p == job.Program { // its checker may read these
		w.used.written = map[string]bool{job.Instance.Path: true}
		for _, path := range seen.Written {
			w.used.written[path] = true
		}
	}
	if stdin := request.Handling.Stdin; stdin != "" && !footprint.IsSystem(p.Dir, stdin) {
		inputs = append(inputs, observe.Input{Path: stdin, Stamp: w.stdinStamp})
	}
	for _, file := range p.Files { // those that it did not touch count too, and so are named when they change
		if !footprint.IsSystem(p.Dir, file.Path) {
			files = append(files, w.Files.File(file.Path))
		}
	}
	for _, input := range inputs {
		if w.used.written[input.Path] || footprint.Within(w.scratch, input.Path) || p.Ignores(input.Path) {
			continue
		}
		file, isInput, err := w.Files.Confirm(input.Path, input.Stamp)
		if err != nil { // a run that is still under way may have written it
			w.underWay.Lock()
			file, isInput, err = w.Files.Confirm(input.Path, input.Stamp)
			w.underWay.Unlock()
		}
		if err != nil {
			return nil, err
		}
		if isInput {
			files = append(files, file)
		}
	}
	return files, nil
}

// supervise makes sure before and after that the program is the one that was planned.
func (w *worker) supervise(ctx context.Context, job plan.Job, p *program.Program, request supervise.Request) (supervise.Response, error) {
	err := w.guard.Check(p.Files...)
	if err == nil && w.supervisor == nil {
		w.supervisor, err = supervise.StartSupervisor()
	}
	if err != nil {

		return supervise.Response{}, err
	}
	request.Path, request.Dir, request.Patterns = p.Path, p.Dir, p.Patterns
	request.Sense, request.Memory, request.Grace = job.Instance.Sense, p.Memory, p.Grace
	request.Echo, request.Cores = w.echo, w.cores
	if request.Handling.Stdin != "" {
		w.stdinStamp, _ = footprint.StampOf(request.Handling.Stdin)
	}
	w.underWay.RLock()
	defer w.underWay.RUnlock()
	response, err := w.supervisor.Run(ctx, request, func(silence time.Duration) { w.silent(job, silence) })
	if err != nil {
		return response, err
	}
	if response.Abandoned {
		w.supervisor.Close()
		w.supervisor = nil
	}
	if w.Files != nil {
		w.Files.NoteWritten(response.Seen.Written)
	}
	return response, w.guard.Check(p.Files...)
}

// Probe returns the files that a job's programs use in its first seconds, or nil if they cannot be observed.
// It stores nothing.
func (r *Runner) Probe(ctx context.Context, job plan.Job) (*footprint.List, error) {
	const seconds = 10
	w := &worker{Runner: r, silent: func(plan.Job, time.Duration) {}, trial: seconds}
	defer w.close()
	_, err := w.attempt(ctx, job)
	if errors.Is(err, errAgain) || w.used.guessed {
		return nil, nil
	}
	return footprint.NewList(job.Program.Dir, false, w.used.files), err
}
