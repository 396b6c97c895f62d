// Package legacy holds what only the stores of earlier releases need.
package legacy

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Adopt lets runs that are stored under a narrow ID count for their jobs, where nothing speaks against
// it. The notes say what is taken on trust, and what is made again.
func Adopt(jobs []plan.Job, stored *store.Runs) (notes []string) {
	counts := map[string]int{}
	note := func(job plan.Job, what string) { counts["of `"+job.Solver+"` "+what]++ }
	for _, job := range jobs {
		if job.Program == nil || stored.ByID[job.ID] != nil || stored.Redo(job.ID) != 0 {
			continue
		}
		narrow := narrowID(job)
		run := stored.Unadopted(narrow)
		if run == nil {
			if stored.Unadopted(narrowID(respelt(job))) != nil {
				note(job, "do not count for numbers that are spelt in another way, such as 1.10 for 1.1, since programs get them as written")
			}
			continue
		}
		if doubt := doubt(job, run); doubt != "" {
			note(job, "are made again, since "+doubt)
			continue
		}
		stored.Adopt(narrow, job.ID)
		if len(behind(job)) > 0 {
			note(job, "have no checksum of the files behind that command; they count, since those files are older (--redo makes them again)")
		}
	}
	for _, note := range slices.Sorted(maps.Keys(counts)) {
		notes = append(notes, fmt.Sprintf("%d stored runs %s", counts[note], note))
	}
	return notes
}

// respelt returns the job with the shortest spelling of each number.
func respelt(job plan.Job) plan.Job {
	task := *job.Task
	task.Params = solvers.Values{}
	for name, value := range job.Params {
		task.Params[name] = solvers.Value(spec.Canonical(strict.Literal{Text: string(value)}).Text)
	}
	job.Task = &task
	return job
}

// narrowID is the ID that an external job has without the name of its instance's file, and without the
// files behind its command.
func narrowID(job plan.Job) string {
	task := *job.Task
	task.FileName, task.Program = "", &program.Program{Checksum: job.Program.Narrow}
	if job.Checker != nil {
		task.Checker = &program.Program{Checksum: job.Checker.Narrow}
	}
	return task.Jobs(job.Seed)[0].ID
}

// behind lists the files that narrowID leaves out.
func behind(job plan.Job) []program.File {
	return slices.Concat(job.Program.Behind, cmp.Or(job.Checker, &program.Program{}).Behind)
}

// doubt says why the run under narrowID may not be this job's, or is empty.
func doubt(job plan.Job, run *study.Run) string {
	if job.FileName != "" && (job.Instance.Twin || run.Instance != job.Instance.Name && run.Instance != job.Instance.ShortName()) {
		return "they were made on a file of the same content, which may have had another name"
	}
	started := run.Finished.Add(-time.Duration(run.WallSeconds * float64(time.Second)))
	for _, file := range behind(job) {
		if info, err := os.Stat(file.Path); err != nil || info.ModTime().After(started) {
			return file.Path + " is newer than they are"
		}
	}
	return ""
}
