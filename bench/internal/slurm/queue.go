package slurm

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/store"
)

const (
	// namePrefix, followed by a batch's name, is the name of its Slurm job.
	namePrefix = "tabulab-"
	// clusterFile names the cluster of a batch that went to another, for as long as it is queued there.
	clusterFile = "cluster"
)

// taskRef is one element of a job array.
type taskRef struct{ batch, index string }

// queuedTask is a task of this folder that is waiting or running.
type queuedTask struct {
	taskRef
	cluster, job, state, partition, reason string
}

func (e *Executor) batchDir(batch string) string { return store.In(e.ResultDir).Path("slurm", batch) }

func (e *Executor) taskFile(task taskRef, extension string) string {
	return filepath.Join(e.batchDir(task.batch), task.index+extension)
}

var clustersOption = regexp.MustCompile(`(?:^| )(?:-M ?|--clusters?[= ])(\S+)`)

// askedClusters returns what sbatch is given as --clusters.
func (e *Executor) askedClusters() string {
	asked := cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	for _, match := range clustersOption.FindAllStringSubmatch(strings.Join(e.Settings.Options, " "), -1) {
		asked = match[1]
	}
	return asked
}

// recallClusters finds out where the batches of earlier commands went.
func (e *Executor) recallClusters() {
	batches, _ := os.ReadDir(e.batchDir("")) // there may be none yet
	for _, batch := range batches {
		if name, err := os.ReadFile(filepath.Join(e.batchDir(batch.Name()), clusterFile)); err == nil {
			e.clusterOf[batch.Name()] = string(name)
		}
	}
}

// readQueue returns this folder's tasks, from every cluster that may have some.
func (e *Executor) readQueue() ([]queuedTask, error) {
	clusters := slices.Collect(maps.Values(e.clusterOf))
	if asked := e.askedClusters(); asked == "" || !e.attached || len(clusters) == 0 {
		clusters = append(clusters, asked)
	}
	if !e.attached {
		clusters = append(clusters, "")
	}
	slices.Sort(clusters)
	var queue []queuedTask
	seen, clusterOf := map[taskRef]bool{}, map[string]string{}
	for _, cluster := range slices.Compact(clusters) {
		out, err := e.call(cluster, "squeue", "--noheader", "--array", "--all", "--user="+strconv.Itoa(os.Getuid()), "--format=%K|%F|%T|%P|%j|%r")
		if err != nil {
			return nil, err
		}
		for _, task := range parseQueue(out, cluster) {
			if !seen[task.taskRef] && len(e.runsOf(task.taskRef)) > 0 {
				seen[task.taskRef] = true
				clusterOf[task.batch] = task.cluster
				queue = append(queue, task)
			}
		}
	}
	for batch := range e.clusterOf {
		if _, queued := clusterOf[batch]; !queued {
			_ = os.Remove(filepath.Join(e.batchDir(batch), clusterFile)) // if it stays, it costs one call
		}
	}
	e.clusterOf = clusterOf
	return queue, nil
}

func parseQueue(out, cluster string) (tasks []queuedTask) {
	for line := range strings.Lines(out) {
		line = strings.TrimSpace(line)
		if name, isHeading := strings.CutPrefix(line, "CLUSTER: "); isHeading {
			cluster = name
		}
		fields := strings.SplitN(line, "|", 6)
		if len(fields) < 6 {
			continue
		}
		if batch, ours := strings.CutPrefix(fields[4], namePrefix); ours {
			tasks = append(tasks, queuedTask{taskRef{batch, fields[0]}, cluster, fields[1], fields[2], fields[3], fields[5]})
		}
	}
	return tasks
}

// runsOf returns the IDs of a task's runs, and none for a task of another folder.
func (e *Executor) runsOf(task taskRef) []string {
	if _, known := e.tasks[task]; !known {
		jobs, _ := ReadTask(e.taskFile(task, ".json"))
		e.tasks[task] = idsOf(jobs)
	}
	return e.tasks[task]
}

func idsOf(jobs []plan.Job) (ids []string) {
	for _, job := range jobs {
		ids = append(ids, job.ID)
	}
	return ids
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
