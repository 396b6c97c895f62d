package slurm

import (
	"cmp"
	"os"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// Unmade drops the jobs that a task stored before Slurm requeued it. A first start reads no store.
func Unmade(jobs []plan.Job, resultDir, taskFile string) ([]plan.Job, error) {
	if cmp.Or(os.Getenv("SLURM_RESTART_COUNT"), "0") == "0" {
		return jobs, nil
	}
	submitted, err := os.Stat(taskFile)
	if err != nil {
		return nil, err
	}
	stored, err := store.Read(store.In(resultDir))
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(jobs, func(job plan.Job) bool {
		run := stored.ByID[job.ID]
		// An older failure is what the task was sent to retry.
		return run != nil && (run.Status == study.OK || run.Finished.After(submitted.ModTime()))
	}), nil
}
