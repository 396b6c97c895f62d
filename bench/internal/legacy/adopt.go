// Package legacy holds what only the stores of earlier releases need.
package legacy

import (
	"cmp"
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

// Find returns the ID under which an earlier release stored a job's run, or "" if there is none that may count. The
// remark completes "N stored runs of SOLVER": it says what is taken on trust, or why the run is made again.
func Find(job plan.Job, stored *store.Runs) (id, remark string) {
	released := func(id string) *study.Run {
		if run := stored.Unadopted(id); run != nil && stored.Footprint(run) == nil {
			return run
		}
		return nil
	}
	if job.Program == nil {
		task := *job.Task
		revision, states := task.StatedRevision()
		task.Revision = revision
		if !states || released(task.Jobs(job.Seed)[0].ID) == nil {
			return "", ""
		}
		return task.Jobs(job.Seed)[0].ID, "are known by its Revision alone, and count for this build (--redo makes them again); " +
			"the next build gets new runs"
	}
	if id := wideID(job); released(id) != nil {
		return id, "were made before runs were observed; they count, but an edit before today, or outside the spec's folder, " +
			"may be missed (--redo makes them again)"
	}
	id = narrowID(job)
	run := released(id)
	switch {
	case run == nil && released(narrowID(respelt(job))) != nil:
		return "", "do not count for numbers that are spelt in another way, such as 1.10 for 1.1, since programs get them as written"
	case run == nil:
		return "", ""
	case doubt(job, run) != "":
		return "", "are made again, since " + doubt(job, run)
	}
	return id, "have no checksum of the files behind that command; they count, since those files are older (--redo makes them again)"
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

// wideID is an external job's ID in the second release, which covers the files that its scripts seem to lead to.
func wideID(job plan.Job) string {
	return idBy(*job.Task, job.Seed, func(p *program.Program) string { return p.Wide })
}

// narrowID is that of the first release, without those files and without the name of the instance's.
func narrowID(job plan.Job) string {
	task := *job.Task
	task.FileName = ""
	return idBy(task, job.Seed, func(p *program.Program) string { return p.Narrow })
}

func idBy(task plan.Task, seed int64, checksum func(*program.Program) string) string {
	task.Program = &program.Program{Checksum: checksum(task.Program)}
	if task.Checker != nil {
		task.Checker = &program.Program{Checksum: checksum(task.Checker)}
	}
	return task.Jobs(seed)[0].ID
}

// Behind lists the files that a job's scripts seem to lead to.
func Behind(job plan.Job) []string {
	return slices.Concat(job.Program.Behind, cmp.Or(job.Checker, &program.Program{}).Behind)
}

// doubt says why the run under narrowID may not be this job's, or is empty.
func doubt(job plan.Job, run *study.Run) string {
	if job.FileName != "" && (job.Instance.Twin || run.Instance != job.Instance.Name && run.Instance != job.Instance.ShortName()) {
		return "they were made on a file of the same content, which may have had another name"
	}
	started := run.Finished.Add(-time.Duration(run.WallSeconds * float64(time.Second)))
	for _, path := range Behind(job) {
		if info, err := os.Stat(path); err != nil || info.ModTime().After(started) {
			return path + " is newer than they are"
		}
	}
	return ""
}
