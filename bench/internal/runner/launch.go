package runner

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
)

// launch runs a job's program, in the surroundings that its spec asks for.
func (w *worker) launch(ctx context.Context, job plan.Job, instancePath string) (response supervise.Response, err error) {
	if slices.Contains(program.Placeholders(slices.Concat(job.Program.Args, job.Program.Handling.Templates())), "scratch") {
		job.Scratch, err = os.MkdirTemp("", "tabulab-scratch-")
		if err != nil {
			return response, err
		}
		defer os.RemoveAll(job.Scratch)
	}
	request := supervise.Request{Args: job.Command(instancePath), Handling: fillHandling(job, instancePath), Scratch: job.Scratch}
	request.Format = output.Format{
		Budget: job.Budget, Checked: job.Checker != nil || job.Instance.Problem != catalogue.Custom, RawFile: job.ChecksFile(),
	}
	request.Length, err = sparseLength(job, instancePath)
	if err != nil {
		return response, err
	}
	if path := request.Handling.SolutionFile; path != "" && !footprint.Within(job.Scratch, path) && !strings.Contains(path, job.Token) {
		// Runs that write the same file take turns, so that none reads another's solution.
		turn, _ := w.solutionFiles.LoadOrStore(path, new(sync.Mutex))
		turn.(*sync.Mutex).Lock()
		defer turn.(*sync.Mutex).Unlock()
	}
	return w.start(ctx, job, job.Program, request)
}

// fillHandling expands the placeholders. A setting that uses an inactive parameter is left out.
func fillHandling(job plan.Job, instancePath string) program.Handling {
	path := func(template string) string {
		filled, complete := job.Fill(template, instancePath)
		switch {
		case !complete || filled == "":
			return ""
		case filepath.IsAbs(filled):
			return filepath.Clean(filled)
		}
		return filepath.Join(job.Program.Dir, filled)
	}
	h := job.Program.Handling
	h.Stdin, h.SolutionFile, h.Env = path(h.Stdin), path(h.SolutionFile), map[string]string{}
	for name, template := range job.Program.Handling.Env {
		if value, complete := job.Fill(template, instancePath); complete {
			h.Env[name] = value
		}
	}
	return h
}

// sparseLength returns 0 where only the highest index can tell.
func sparseLength(job plan.Job, instancePath string) (int, error) {
	patterns := job.Program.Patterns
	if patterns.Entry == "" {
		return 0, nil
	}
	written, complete := job.Fill(cmp.Or(patterns.Length, "{n}"), instancePath)
	length, err := strconv.Atoi(written)
	switch {
	case complete && err == nil && length >= 1 && length <= output.MaxLength:
		return length, nil
	case patterns.Length == "":
		return 0, nil
	}
	return 0, fmt.Errorf("%s on %s: `length` is `%s`, and must be a whole number from 1 to %d",
		job.Label, job.Instance.Name, written, output.MaxLength)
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
