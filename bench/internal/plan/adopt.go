package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/solvers"
)

// Adopt lets runs that are stored under a narrow ID count for their jobs, where nothing speaks against
// it. The notes say what is taken on trust, and what is made again.
func Adopt(jobs []Job, stored *store.Runs) (notes []string) {
	counts := map[string]int{}
	for _, job := range jobs {
		if job.Program == nil || stored.ByID[job.ID] != nil || stored.Redo(job.ID) != 0 {
			continue
		}
		narrow := job.NarrowID()
		run := stored.Unadopted(narrow)
		if run == nil {
			if stored.Unadopted(respelt(job).NarrowID()) != nil {
				counts[fmt.Sprintf("of `%s` do not count for numbers that are spelt in another way, such as 1.10 for 1.1, since programs get them as written", job.Solver)]++
			}
			continue
		}
		if doubt := job.Doubt(run); doubt != "" {
			counts[fmt.Sprintf("of `%s` are made again, since %s", job.Solver, doubt)]++
			continue
		}
		stored.Adopt(narrow, job.ID)
		if len(job.Behind()) > 0 {
			counts[fmt.Sprintf("of `%s` have no checksum of the files behind that command; they count, since those files are older (--redo makes them again)", job.Solver)]++
		}
	}
	for _, note := range slices.Sorted(maps.Keys(counts)) {
		notes = append(notes, fmt.Sprintf("%d stored runs %s", counts[note], note))
	}
	return notes
}

// respelt returns the job with the shortest spelling of each number.
func respelt(job Job) Job {
	task := *job.Task
	task.Params = solvers.Values{}
	for name, value := range job.Params {
		task.Params[name] = solvers.Value(spec.Canonical(strict.Literal{Text: string(value)}).Text)
	}
	job.Task = &task
	return job
}
