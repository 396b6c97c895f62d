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
	"regexp"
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
exec "$1" ` + WorkCommand + ` -- "$2" "$3/$SLURM_ARRAY_TASK_ID.json" >"$3/$SLURM_ARRAY_TASK_ID.log" 2>&1
`

const (
	defaultPack    = 600 // seconds
	untimedPerTask = 20
	usableShare    = 0.8 // of a task's time limit
)

// Check refuses a task time limit that some run cannot end in.
func Check(settings spec.Slurm, jobs []plan.Job) error {
	for _, job := range jobs {
		if settings.Time > 0 && job.RealSeconds() >= float64(settings.Time) {
			return fmt.Errorf("a task's `time` of %s is too short for a run of %s", &settings.Time, job.Budget.Time())
		}
	}
	return nil
}

// pack fills tasks with runs in their order, so that a task reads few instances. It also returns the
// seconds that the longest task needs, or 0 if some run has no limit by a real clock.
func pack(settings spec.Slurm, jobs []plan.Job) (tasks [][]plan.Job, longest float64) {
	room := float64(cmp.Or(settings.Pack, defaultPack))
	if settings.Time > 0 {
		room = min(room, usableShare*float64(settings.Time))
	}
	used := math.Inf(1)
	for _, job := range jobs {
		seconds := cmp.Or(job.RealSeconds(), room/untimedPerTask)
		if used += seconds; used > room*(1+1e-9) {
			tasks, used = append(tasks, nil), seconds
		}
		tasks[len(tasks)-1], longest = append(tasks[len(tasks)-1], job), max(longest, used)
	}
	if slices.ContainsFunc(jobs, func(job plan.Job) bool { return job.RealSeconds() == 0 }) {
		longest = 0
	}
	return tasks, longest
}

var arrayLimits = regexp.MustCompile(`(?i)(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)

// arrayLimit falls back on Slurm's default where the configuration cannot be read.
func arrayLimit() int {
	config, _ := command("scontrol", "show", "config")
	limit := 1001
	for _, match := range arrayLimits.FindAllStringSubmatch(config, -1) {
		size, _ := strconv.Atoi(match[1])
		limit = min(limit, max(size, 1))
	}
	return limit
}

func options(settings spec.Slurm, longest float64) []string {
	options := []string{"--parsable", "--no-requeue", "--ntasks=1", "--output=/dev/null"}
	seconds := float64(settings.Time)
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

func (e *Executor) submit(jobs []plan.Job) error {
	if len(jobs) == 0 {
		return nil
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	tasks, longest := pack(e.Settings, jobs)
	for array := range slices.Chunk(tasks, arrayLimit()) {
		batch := strings.ToLower(rand.Text()[:10])
		dir := e.batchDir(batch)
		for index, task := range array {
			if err := atomicfile.Write(filepath.Join(dir, fmt.Sprint(index, ".json")), func(w io.Writer) error { return json.NewEncoder(w).Encode(task) }); err != nil {
				return err
			}
		}
		if err := atomicfile.WriteBytes(filepath.Join(dir, "task.sh"), []byte(script)); err != nil {
			return err
		}
		id, err := command("sbatch", append(options(e.Settings, longest),
			"--job-name="+namePrefix+batch, fmt.Sprint("--array=0-", len(array)-1), filepath.Join(dir, "task.sh"), self, e.ResultDir, dir)...)
		if err != nil {
			return err
		}
		e.Say("submitted Slurm job %s, an array of %d", strings.TrimSpace(id), len(array))
	}
	return nil
}
