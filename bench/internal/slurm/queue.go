package slurm

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/store"
)

// namePrefix, followed by a batch's name, is the name of its Slurm job.
const namePrefix = "tabulab-"

// taskRef is one element of a job array.
type taskRef struct{ batch, index string }

func (e *Executor) batchDir(batch string) string { return store.In(e.ResultDir).Path("slurm", batch) }

func command(name string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stderr = &stderr
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "SQUEUE_") { // a user's filters would hide our tasks
			cmd.Env = append(cmd.Env, variable)
		}
	}
	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("%s is not on the PATH; --executor slurm must be run on a node that can submit jobs", name)
	} else if err != nil {
		return "", fmt.Errorf("%s: %w: %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}

// queuedRuns returns the IDs of the runs whose tasks are waiting or running.
func (e *Executor) queuedRuns() (map[string]bool, error) {
	out, err := command("squeue", "--noheader", "--array", "--all", "--user="+strconv.Itoa(os.Getuid()), "--format=%K %j")
	if e.tasks == nil {
		e.tasks = map[taskRef][]string{}
	}
	queued := map[string]bool{}
	for line := range strings.Lines(out) {
		index, batch, ours := strings.Cut(strings.TrimSpace(line), " "+namePrefix)
		task := taskRef{batch, index}
		if _, known := e.tasks[task]; ours && !known {
			jobs, _ := ReadTask(filepath.Join(e.batchDir(batch), index+".json")) // none if it is another folder's
			e.tasks[task] = nil
			for _, job := range jobs {
				e.tasks[task] = append(e.tasks[task], job.ID)
			}
		}
		for _, id := range e.tasks[task] {
			queued[id] = true
		}
	}
	return queued, err
}

// ReadTask returns the jobs of a task file.
func ReadTask(path string) ([]plan.Job, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var jobs []plan.Job
	if err := json.Unmarshal(content, &jobs); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return jobs, nil
}
