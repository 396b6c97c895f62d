package slurm

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/solvers"
)

func jobsOf(seconds ...float64) (jobs []plan.Job) {
	for at, s := range seconds {
		jobs = append(jobs, plan.Job{ID: fmt.Sprint("run", at), Task: &plan.Task{Budget: solvers.Budget{Seconds: s}}})
	}
	return jobs
}

func awaiting(jobs []plan.Job) (runs []*awaited) {
	for _, job := range jobs {
		runs = append(runs, &awaited{Job: job})
	}
	return runs
}

func TestShortRunsShareATaskAndALongOneHasItsOwn(t *testing.T) {
	tasks, longest := pack(spec.Slurm{Pack: "60"}, awaiting(jobsOf(20, 20, 20, 20, 100, 1)))
	var sizes []int
	for _, task := range tasks {
		sizes = append(sizes, len(task))
	}
	if !slices.Equal(sizes, []int{3, 1, 1, 1}) || longest != 100 {
		t.Errorf("sizes %v, longest %v", sizes, longest)
	}
}

func TestWorkSecondsSetNoTimeLimit(t *testing.T) {
	jobs := jobsOf(600, 600, 600)
	for _, job := range jobs {
		job.Budget.WorkRate = 1000
	}
	if tasks, longest := pack(spec.Slurm{}, awaiting(jobs)); len(tasks) != 1 || longest != 0 {
		t.Errorf("%d tasks, longest %v", len(tasks), longest)
	}
	if err := Check(spec.Slurm{Time: "60"}, jobs); err != nil {
		t.Error(err)
	}
}

func TestArraysStayUnderTheLimitAndCarryTheSettings(t *testing.T) {
	c := newCluster(t, spec.Slurm{Partition: "p", Account: "a", Time: "1:30", Memory: 2 << 30})
	c.config = "MaxArraySize            = 2"
	c.mustFinish(jobsOf(60, 60, 60, 60, 60))
	calls := strings.Join(c.calls, "\n")
	for option, want := range map[string]int{"--time=2 --partition=p --account=a --mem=2048M ": 3, "--array=0-1 ": 2, "--array=0-0 ": 1} {
		if strings.Count(calls, option) != want {
			t.Errorf("want %q %d times in\n%s", option, want, calls)
		}
	}
}
