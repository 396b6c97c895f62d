// Package resume decides which stored runs count for a plan: those whose files are unchanged. A job that has none
// gets an ID under which nothing is stored, so no report can reach an older version's run.
package resume

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/legacy"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// Matcher matches jobs with the runs of a store. It writes nothing; the adoptions are the caller's to save.
type Matcher struct {
	Stored *store.Runs
	Files  *footprint.Ledger
	// Keep, if set, picks the jobs whose latest run counts although their program has changed.
	Keep func(plan.Job) bool
	// Probe, if set, observes a job's program, as runner.Runner.Probe does.
	Probe func(plan.Job) *footprint.List

	changes map[placedList][]string
	outputs map[string]bool // paths that guesses took for output
	latest  map[slot]*study.Run
	builds  map[string][]build                          // by solver
	guesses map[[2]*program.Program]footprint.Footprint // by program and checker
	probed  map[slot]*footprint.List
	tied    map[[2]*footprint.List]footprint.Footprint // by a run's last list and a probe's
	tally   map[[2]string]int                          // runs, by solver and remark
	said    map[[2]string]bool
}

type placedList struct {
	*footprint.List
	dir string
}

// Match gives each job the ID of its current version. The warnings say what is taken on trust, and the
// reasons why runs that seem to be stored are made again. Neither repeats an earlier call's.
func (m *Matcher) Match(jobs []plan.Job) (warnings, reasons []string) {
	m.index()
	m.tally = map[[2]string]int{}
	changes := map[string]*change{} // by solver
	for i, job := range jobs {
		id := m.best(m.Current(job))
		if id == "" {
			id = m.adopt(job)
		}
		if id == "" {
			id = m.Stored.FreeID(store.JobID(job.ID))
			if c := m.change(job); c != nil && changes[job.Solver] == nil {
				changes[job.Solver] = c
			} else if c != nil {
				maps.Copy(changes[job.Solver].paths, c.paths)
			}
		}
		jobs[i].ID = id
	}
	for key, count := range m.unsaid(m.tally) {
		warnings = append(warnings, fmt.Sprintf("%d stored runs of `%s` %s", count, key[0], key[1]))
	}
	for solver, c := range changes {
		if key := [2]string{solver}; !m.said[key] {
			m.said[key], reasons = true, append(reasons, c.String())
		}
	}
	slices.Sort(warnings)
	slices.Sort(reasons)
	return warnings, reasons
}

func (m *Matcher) unsaid(counts map[[2]string]int) map[[2]string]int {
	maps.DeleteFunc(counts, func(key [2]string, _ int) bool {
		said := m.said[key]
		m.said[key] = true
		return said
	})
	return counts
}

// Current returns the IDs of a job's records whose files are unchanged. It is rare that there are two.
func (m *Matcher) Current(job plan.Job) []string {
	return slices.DeleteFunc(m.Stored.Versions(store.JobID(job.ID)), func(id string) bool { return !m.Unchanged(id, job.Task) })
}

// Unchanged reports whether a record's files are as a task's program would find them now.
func (m *Matcher) Unchanged(id string, task *plan.Task) bool {
	m.index()
	files := m.Stored.FootprintOf(id)
	return task.Program == nil || files != nil && len(m.changed(files, task.Program.Dir)) == 0
}

// best prefers a success, and then the latest.
func (m *Matcher) best(ids []string) string {
	if len(ids) < 2 {
		return cmp.Or(ids...)
	}
	return slices.MaxFunc(ids, func(a, b string) int { return compareRecords(m.Stored.ByID[a], m.Stored.ByID[b]) })
}

func compareRecords(a, b *study.Run) int {
	if (a.Status == study.OK) == (b.Status == study.OK) {
		return a.Finished.Compare(b.Finished)
	} else if a.Status == study.OK {
		return 1
	}
	return -1
}

// changed lists the files of a footprint that are no longer as it has them.
func (m *Matcher) changed(files footprint.Footprint, dir string) (paths []string) {
	for _, list := range files {
		changed, known := m.changes[placedList{list, dir}]
		for at := 0; !known && at < len(list.Files); at++ {
			file := list.Files[at]
			if !(file.Role != "" && m.outputs[file.Path]) && m.Files.Present(list, file, dir).SHA256 != file.SHA256 {
				changed = append(changed, file.Path)
			}
		}
		m.changes[placedList{list, dir}] = changed
		paths = append(paths, changed...)
	}
	return paths
}

// adopt lets a run count that is not the job's own current one, and returns the ID that it gets.
func (m *Matcher) adopt(job plan.Job) string {
	if len(m.latest) == 0 {
		return ""
	}
	a := store.Adoption{As: m.Stored.FreeID(store.JobID(job.ID))}
	if m.Stored.Redo(a.As) != 0 { // it has been ordered to be made again
		return ""
	}
	var remark string
	if a.Of, remark = legacy.Find(job, m.Stored); a.Of != "" {
		a.Footprint = m.guess(job)
	} else if a.Of, a.Footprint = m.stillTrusted(job); a.Of != "" {
		before, _ := m.Stored.Adoption(a.Of)
		a.Kept = before.Kept
	} else if m.Keep != nil && m.Keep(job) {
		if a.Of = m.best(m.earlier(job)); a.Of != "" {
			a.Kept, a.Footprint = true, m.kept(job, m.Stored.FootprintOf(a.Of))
		}
	}
	if remark != "" {
		m.tally[[2]string{job.Solver, remark}]++
	}
	if a.Of == "" {
		return ""
	}
	m.Stored.Adopt(a)
	return a.As
}
