package slurm

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/solvers"
)

func jobsOf(seconds ...float64) (jobs []plan.Job) {
	for _, s := range seconds {
		jobs = append(jobs, plan.Job{Task: &plan.Task{Budget: solvers.Budget{Seconds: s}}})
	}
	return jobs
}

func TestShortRunsShareATaskAndALongOneHasItsOwn(t *testing.T) {
	tasks, longest := pack(spec.Slurm{Pack: 60}, jobsOf(20, 20, 20, 20, 100, 1))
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
	if tasks, longest := pack(spec.Slurm{}, jobs); len(tasks) != 1 || longest != 0 {
		t.Errorf("%d tasks, longest %v", len(tasks), longest)
	}
	if err := Check(spec.Slurm{Time: 60}, jobs); err != nil {
		t.Error(err)
	}
}

func TestArraysStayUnderTheLimitAndCarryTheSettings(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins for Slurm are shell scripts")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	for name, body := range map[string]string{"scontrol": "echo 'MaxArraySize            = 2'", "sbatch": `echo "$@" >> "$PATH/calls"`} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+body), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	e := &Executor{Settings: spec.Slurm{Partition: "p", Account: "a", Time: 90, Memory: 2 << 30}, ResultDir: dir, Say: t.Logf}
	if err := e.submit(jobsOf(60, 60, 60, 60, 60)); err != nil {
		t.Fatal(err)
	}
	calls, _ := os.ReadFile(filepath.Join(dir, "calls"))
	for option, want := range map[string]int{"--time=2 --partition=p --account=a --mem=2048M ": 3, "--array=0-1 ": 2, "--array=0-0 ": 1} {
		if strings.Count(string(calls), option) != want {
			t.Errorf("want %q %d times in\n%s", option, want, calls)
		}
	}
}
