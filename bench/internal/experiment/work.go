package experiment

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/solvers"
)

// Work is what is left of a plan, or of a shard of it.
type Work struct {
	Planned   int
	Jobs, Due []plan.Job
	Workers   int
}

// String counts the runs, and says how long they may take.
func (w Work) String() string {
	var seconds, longest, evaluations float64
	var untimed, byWork int
	for _, job := range w.Due {
		seconds += job.Budget.RealSeconds()
		longest = max(longest, job.Budget.RealSeconds())
		switch {
		case job.Budget.Seconds == 0:
			untimed++
		case job.Budget.Clock() == solvers.WorkClock:
			byWork++
			evaluations += float64(job.Budget.Work())
		}
	}
	summary := fmt.Sprintf("%d runs, %d stored, %d to make", w.Planned, w.Planned-len(w.Due), len(w.Due))
	if seconds > 0 {
		summary += fmt.Sprintf("; expected time up to %s with --jobs %d", progress.Rounded(max(longest, seconds/float64(w.Workers))), w.Workers)
	}
	if byWork > 0 {
		summary += fmt.Sprintf("; %d on the work clock, with up to %.3g evaluations in all, whose real time depends on the machine",
			byWork, evaluations)
	}
	if untimed > 0 {
		summary += fmt.Sprintf("; no time limit on %d", untimed)
	}
	return summary
}

// noteRebuilds says why runs that seem to be stored are made again.
func (l *Lab) noteRebuilds(due []plan.Job, stored *store.Runs) {
	planned := map[string][]string{}
	for _, job := range due {
		if job.Program != nil && !slices.Contains(planned[job.Solver], job.Program.Checksum) {
			planned[job.Solver] = append(planned[job.Solver], job.Program.Checksum, job.Program.Narrow)
		}
	}
	for _, run := range stored.ByID {
		if checksums := planned[run.Solver]; checksums != nil && !slices.Contains(checksums, run.Program) {
			fmt.Fprintf(l.Log, "the store holds runs of another version of `%s`; they are kept, but left out of this report\n", run.Solver)
			delete(planned, run.Solver)
		}
	}
}

// noteRevisions does the same for solvers in Go. It looks instance by instance, since the solvers of
// different problems share names.
func (l *Lab) noteRevisions(due []plan.Job, stored *store.Runs) {
	type use struct{ solver, instance string }
	planned := map[use]string{}
	for _, job := range due {
		if job.Program == nil && job.Redo == 0 && stored.ByID[job.ID] == nil {
			planned[use{job.Solver, job.Instance.Name}] = job.Revision
		}
	}
	changed := map[string]string{}
	for _, run := range stored.ByID {
		revision, isPlanned := planned[use{run.Solver, run.Instance}]
		if isPlanned && revision != run.Revision {
			changed[run.Solver] = revision
		}
	}
	for _, solver := range slices.Sorted(maps.Keys(changed)) {
		fmt.Fprintf(l.Log, "the store holds runs of another revision of `%s`, which is now %s; they are kept, but left out of this report\n",
			solver, plan.DescribeRevision(changed[solver]))
	}
}
