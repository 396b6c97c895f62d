package runner

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/cores"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
)

// worker makes one run at a time. It starts its supervisor and its scratch folder when first needed.
type worker struct {
	*Runner
	supervisor *supervise.Supervisor
	scratch    string
	echo       bool
	silent     func(plan.Job, time.Duration)
	cores      []int // that its runs are pinned to

	// Of the current run:
	untimed    bool    // it only serves to see the files
	cutAt      float64 // seconds, if that one is cut short
	used       usedFiles
	stdinStamp footprint.Stamp
}

func (w *worker) close() {
	if w.supervisor != nil {
		w.supervisor.Close()
	}
	if w.scratch != "" {
		os.RemoveAll(w.scratch)
	}
}

func (w *worker) run(ctx context.Context, job plan.Job) (o Outcome, err error) {
	if job.Program == nil {
		pinErr := cores.On(w.cores, func() { o, err = w.Solve(ctx, job, 1) })
		return o, cmp.Or(pinErr, err)
	}
	w.used = usedFiles{}
	for err = errAgain; err == errAgain; {
		if err = nil; w.mannerOf(job.Program).apart {
			err = w.observeApart(ctx, job)
		}
		if err == nil {
			o, err = w.attempt(ctx, job)
		}
	}
	o.Files = footprint.NewList(job.Program.Dir, w.used.guessed, w.used.files)
	return o, err
}

// attempt runs a job's program once, and verifies its result.
func (w *worker) attempt(ctx context.Context, job plan.Job) (Outcome, error) {
	path, err := w.instancePath(job.Instance)
	if err != nil {
		return Outcome{}, err
	}
	job.Token = strconv.FormatInt(rand.Int64N(9e14)+1e14, 10) // digits that any language reads as a number
	response, err := w.launch(ctx, job, path)
	if err != nil {
		return Outcome{}, err
	}
	o := newOutcome(job)
	o.Program, o.Finished = job.Program.Checksum, time.Now().UTC()
	o.CPUSeconds, o.WallSeconds = microseconds(response.CPUSeconds), microseconds(response.WallSeconds)
	o.Stop, o.Iterations, o.Metrics = response.Stop, response.Iterations, response.Metrics
	o.Evaluations, o.Warnings, o.PeakMemory = response.Evaluations, response.Warnings, response.PeakMemory
	if response.HasBound {
		o.Bound = &response.Bound
	}
	o.Detail = study.Detail{Trace: response.Trace, TraceWork: response.TraceWork, Solution: response.Solution, Log: response.Log}
	if !o.classify(job, response) {
		return o, nil
	}
	defer func() { o.Optimal = response.Optimal && o.Status == study.OK }()
	switch {
	case job.ChecksFile():
		err := w.checkFile(ctx, job, path, &o, response)
		return o, err
	case o.Solution == nil || job.Instance.Problem == catalogue.Custom && job.Checker == nil:
		o.accept(response.Objective())
		return o, nil
	case job.Checker != nil:
		return o, w.checkReported(ctx, job, path, o)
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
		return source.Path, w.guard.Check(footprint.File{Path: source.Path, SHA256: source.SHA256})
	}
	path, err := w.scratchFile(source.Member + ".txt")
	if _, statErr := os.Stat(path); err != nil || statErr == nil {
		return path, err
	}
	return path, atomicfile.Write(path, func(out io.Writer) error { return w.Catalogue.WriteGenerated(out, source) })
}
