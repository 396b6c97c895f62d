package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// cluster stands in for Slurm's commands, and for the clock.
type cluster struct {
	*Executor
	t *testing.T

	name, config string
	refuse       func(size int) string // what sbatch says, if it refuses
	reason       string                // if set, no task starts
	slots        int
	taskTime     time.Duration
	end          func(task taskRef, jobs []plan.Job)
	detachAt     time.Duration

	now, busy     time.Duration
	queue         []taskRef
	calls, output []string
	made          int
	writer        *store.Writer
}

func newCluster(t *testing.T, settings spec.Slurm) *cluster {
	dir := t.TempDir()
	c := &cluster{t: t, slots: 100, taskTime: time.Minute, detachAt: 48 * time.Hour, writer: store.In(dir).NewWriter()}
	t.Cleanup(func() { c.writer.Close() })
	c.refuse = func(int) string { return "" }
	c.end = func(_ taskRef, jobs []plan.Job) { c.store(jobs) }
	c.attach(settings, dir)
	return c
}

func (c *cluster) attach(settings spec.Slurm, dir string) {
	stored, err := store.Read(store.In(dir))
	c.check(err)
	c.Executor = New(settings, dir, stored, func(format string, args ...any) { c.output = append(c.output, fmt.Sprintf(format, args...)) })
	c.command = c.answer
}

func (c *cluster) check(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *cluster) store(jobs []plan.Job) {
	for _, job := range jobs {
		c.check(c.writer.Append(&study.Run{ID: job.ID, Status: study.OK}, study.Detail{}, 0, nil))
		c.made++
	}
}

func (c *cluster) log(task taskRef, text string) {
	c.check(os.WriteFile(c.taskFile(task, ".log"), []byte(text), 0o666))
}

func (c *cluster) answer(name string, args ...string) (string, error) {
	c.calls = append(c.calls, name+" "+strings.Join(args, " "))
	value := func(prefix string) string {
		if at := slices.IndexFunc(args, func(arg string) bool { return strings.HasPrefix(arg, prefix) }); at >= 0 {
			return args[at][len(prefix):]
		}
		return ""
	}
	var out strings.Builder
	switch {
	case name == "scontrol":
		return c.config, nil
	case name == "sbatch":
		last, _ := strconv.Atoi(value("--array=0-"))
		if words := c.refuse(last + 1); words != "" {
			return "", errors.New(words)
		}
		for index := range last + 1 {
			c.queue = append(c.queue, taskRef{value("--job-name=" + namePrefix), strconv.Itoa(index)})
		}
		return strings.TrimSuffix("7;"+c.name, ";") + "\n", nil
	case name == "squeue" && value("--clusters=") == c.name:
		if c.name != "" {
			fmt.Fprintln(&out, "CLUSTER:", c.name)
		}
		for at, task := range c.queue {
			state, reason := "RUNNING", "None"
			if c.reason != "" {
				state, reason = "PENDING", c.reason
			} else if at >= c.slots {
				state, reason = "PENDING", "Priority"
			}
			fmt.Fprintf(&out, "%s|7|%s|main|%s%s|%s\n", task.index, state, namePrefix, task.batch, reason)
		}
	}
	return out.String(), nil
}

func (c *cluster) pass(d time.Duration) {
	c.now += d
	if len(c.queue) > 0 && c.reason == "" {
		c.busy += d
	}
	if c.busy < c.taskTime {
		return
	}
	c.busy = 0
	ending := min(c.slots, len(c.queue))
	for _, task := range c.queue[:ending] {
		jobs, err := ReadTask(c.taskFile(task, ".json"))
		c.check(err)
		c.end(task, jobs)
	}
	c.queue = c.queue[ending:]
}

func (c *cluster) run(jobs []plan.Job) error {
	ctx, detach := context.WithCancel(c.t.Context())
	defer detach()
	c.after = func(d time.Duration) <-chan time.Time {
		if c.now >= c.detachAt {
			detach()
			return nil
		}
		c.pass(d)
		return time.After(0)
	}
	return c.Run(ctx, jobs, func(plan.Job, *study.Run) {})
}

func (c *cluster) mustFinish(jobs []plan.Job) {
	c.t.Helper()
	c.check(c.run(jobs))
	if c.made != len(jobs) || len(c.queue) > 0 {
		c.t.Errorf("%d runs were made for %d, and %d tasks are left", c.made, len(jobs), len(c.queue))
	}
}

// expect looks for each phrase in what the user saw, and in the calls.
func (c *cluster) expect(err error, phrases ...string) {
	c.t.Helper()
	seen := strings.Join(slices.Concat(c.calls, c.output, []string{fmt.Sprint(err)}), "\n")
	for _, phrase := range phrases {
		if !strings.Contains(seen, phrase) {
			c.t.Errorf("no %q in\n%s", phrase, seen)
		}
	}
}
