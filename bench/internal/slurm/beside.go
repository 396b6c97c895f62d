package slurm

import (
	"os"

	"github.com/tabulab/tabulab/bench/internal/spec"
)

// QueuedRuns returns the IDs of a folder's runs that are waiting or running on Slurm. It does not ask
// about a folder that never had any.
func QueuedRuns(settings spec.Slurm, resultDir string) (map[string]bool, error) {
	e := New(settings, resultDir, nil, func(string, ...any) {})
	if _, err := os.Stat(e.batchDir("")); err != nil {
		return nil, nil
	}
	queue, err := e.readQueue()
	ids := map[string]bool{}
	for _, task := range queue {
		for _, id := range e.runsOf(task.taskRef) {
			ids[id] = true
		}
	}
	return ids, err
}
