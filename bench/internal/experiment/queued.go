package experiment

import (
	"fmt"
	"time"

	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
)

const queuePeriod = time.Minute

// queueWatch knows the runs of detached Slurm tasks, which no process leases.
type queueWatch struct {
	lab      *Lab
	settings spec.Slurm
	dir      string
	off      bool
	runs     map[string]bool
	asked    time.Time
}

// refresh asks Slurm at first, when leases have ended, since their process may have detached, and now
// and then while tasks are left.
func (q *queueWatch) refresh(stored *store.Runs, leasesEnded bool) error {
	stale := len(q.runs) > 0 && time.Since(q.asked) >= queuePeriod
	if q.off || !q.asked.IsZero() && !leasesEnded && !stale {
		return nil
	}
	runs, err := slurm.QueuedRuns(q.settings, q.dir)
	q.asked = time.Now()
	switch {
	case err != nil && len(q.runs) > 0:
		return nil // the last answer holds until the controller is back
	case err != nil:
		q.off = true
		q.lab.Warn("cannot ask Slurm about this folder's tasks; if some are still queued, their runs are made twice")
	case len(runs) > 0 && len(q.runs) == 0:
		fmt.Fprintf(q.lab.Log, "%d runs are in Slurm's queue and are left to it; after `scancel` they are made here\n", len(runs))
	}
	q.runs = runs
	if runs == nil {
		return nil
	}
	return stored.Update(store.In(q.dir)) // for what the tasks that have left the queue stored
}
