package runner

import (
	"fmt"
	"path/filepath"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/observe"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
)

// confirm returns a run's inputs. It fails if one has changed since the experiment began.
func (w *worker) confirm(job plan.Job, p *program.Program, request supervise.Request, seen observe.Seen) ([]footprint.File, error) {
	var files []footprint.File
	inputs := seen.Inputs
	for _, path := range seen.Rewritten {
		if !p.Ignores(path) && !footprint.Within(w.scratch, path) {
			w.sayOnce("rewritten "+job.Solver, "warning: `%s` reads %s and then writes it anew, so an edit of that file goes unnoticed; "+
				"let it write a copy in {scratch}, or give --redo after an edit", job.Solver, path)
		}
	}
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
		if w.used.written[input.Path] || footprint.Within(w.scratch, input.Path) || p.Ignores(input.Path) ||
			footprint.IsResult(w.Results, input.Path) || input.Unopened && w.Files.WasWritten(input.Path) { // such as another run's log
			continue
		}
		file, isInput, err := w.Files.Confirm(input.Path, input.Stamp)
		if err != nil { // a run that is still under way may have written it
			w.underWay.Lock()
			file, isInput, err = w.Files.Confirm(input.Path, input.Stamp)
			w.underWay.Unlock()
		}
		if err != nil {
			return nil, fmt.Errorf("%w (if it is no part of the program, exempt it with `depends: [\"!%s\"]`)", err, filepath.Base(input.Path))
		}
		if isInput {
			files = append(files, file)
		}
	}
	return files, nil
}
