package slurm

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

// WorkCommand is the hidden command that a task runs.
const WorkCommand = "work"

// script is the same for every batch. Paths reach it as arguments and all else through the task
// file, so no text of a user's is ever read by a shell.
const script = `#!/bin/sh
exec "$1" ` + WorkCommand + ` -- "$2" "$3/$SLURM_ARRAY_TASK_ID.json" >>"$3/$SLURM_ARRAY_TASK_ID.log" 2>&1
`

const (
	defaultPack    = 600 // seconds
	untimedPerTask = 20
	usableShare    = 0.8 // of a task's time limit
)

// Check refuses a task time limit that some run cannot end in.
func Check(settings spec.Slurm, jobs []plan.Job) error {
	limit := settings.Time.Seconds()
	for _, job := range jobs {
		if limit > 0 && job.Budget.RealSeconds() >= limit {
			return fmt.Errorf("a task's `time` of %s is too short for a run of %s", spec.Seconds(limit).Duration(), job.Budget.Time())
		}
	}
	return nil
}

// pack fills tasks with runs in their order, so that a task reads few instances. A suspect gets its
// own, where it holds up no other run. pack also returns the seconds that the longest task needs, or 0
// if some run has no limit by a real clock.
func pack(settings spec.Slurm, runs []*awaited) (tasks [][]*awaited, longest float64) {
	room := cmp.Or(settings.Pack.Seconds(), defaultPack)
	if limit := settings.Time.Seconds(); limit > 0 {
		room = min(room, usableShare*limit)
	}
	used := math.Inf(1)
	for _, run := range runs {
		seconds := cmp.Or(run.Budget.RealSeconds(), room/untimedPerTask)
		used += seconds
		if used > room*(1+1e-9) || run.suspect {
			tasks = append(tasks, nil)
			used = seconds
		}
		tasks[len(tasks)-1] = append(tasks[len(tasks)-1], run)
		longest = max(longest, used)
		if run.suspect {
			used = math.Inf(1)
		}
	}
	if slices.ContainsFunc(runs, func(run *awaited) bool { return run.Budget.RealSeconds() == 0 }) {
		longest = 0
	}
	return tasks, longest
}

// logPattern sends Slurm's own messages, which say why it ended a task, to the task's log.
func logPattern(dir string) string {
	if strings.Contains(dir, `\`) { // Slurm fills in no pattern that has one
		return os.DevNull
	}
	return filepath.Join(strings.ReplaceAll(dir, "%", "%%"), "%a.log")
}

func options(settings spec.Slurm, dir string, longest float64) []string {
	options := []string{"--parsable", "--ntasks=1", "--open-mode=append", "--output=" + logPattern(dir)}
	seconds := settings.Time.Seconds()
	if seconds == 0 && longest > 0 {
		seconds = 2*longest + 300 // for reading instances, grace periods and a slow node
	}
	if seconds > 0 {
		options = append(options, fmt.Sprintf("--time=%.0f", math.Ceil(seconds/60)))
	}
	if settings.Partition != "" {
		options = append(options, "--partition="+settings.Partition)
	}
	if settings.Account != "" {
		options = append(options, "--account="+settings.Account)
	}
	if settings.Memory > 0 {
		options = append(options, fmt.Sprintf("--mem=%dM", settings.Memory>>20))
	}
	return append(options, settings.Options...)
}

func jobsIn(task []*awaited) (jobs []plan.Job) {
	for _, run := range task {
		jobs = append(jobs, run.Job)
	}
	return jobs
}

// writeBatch writes the files of an array, and returns its name.
func (e *Executor) writeBatch(tasks [][]*awaited) (string, error) {
	batch := strings.ToLower(rand.Text()[:10])
	for index, task := range tasks {
		path := e.taskFile(taskRef{batch, strconv.Itoa(index)}, ".json")
		if err := atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(jobsIn(task)) }); err != nil {
			return "", err
		}
	}
	return batch, atomicfile.WriteBytes(filepath.Join(e.batchDir(batch), "task.sh"), []byte(script))
}

// sbatch submits the first tasks of a batch.
func (e *Executor) sbatch(batch string, tasks [][]*awaited, longest float64) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	dir := e.batchDir(batch)
	out, err := e.call("", "sbatch", append(options(e.Settings, dir, longest),
		"--job-name="+namePrefix+batch, fmt.Sprint("--array=0-", len(tasks)-1), filepath.Join(dir, "task.sh"), self, e.ResultDir, dir)...)
	if err != nil {
		return err
	}
	for index, task := range tasks {
		ref := taskRef{batch, strconv.Itoa(index)}
		e.tasks[ref] = idsOf(jobsIn(task))
		for _, run := range task {
			run.state, run.task = queued, ref
		}
	}
	e.pace.hurry()
	out = strings.TrimSpace(out)
	id, cluster, _ := strings.Cut(out[strings.LastIndexByte(out, '\n')+1:], ";") // a site's banner may come first
	e.clusterOf[batch] = cluster
	if cluster == "" {
		e.Say("submitted Slurm job %s, an array of %d", id, len(tasks))
		return nil
	}
	e.Say("submitted Slurm job %s on the cluster %s, an array of %d", id, cluster, len(tasks))
	return atomicfile.WriteBytes(filepath.Join(dir, clusterFile), []byte(cluster))
}
