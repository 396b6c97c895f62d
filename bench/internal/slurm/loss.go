package slurm

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
)

// While no run at all is stored, a run is tried until its setbacks add up to patience: three tasks
// that failed, or twelve that were taken away.
const (
	patience       = 12
	costOfFailure  = 4
	costOfEviction = 1
)

var (
	// eviction matches the line of slurmstepd, or our own, in the log of a task that was ended from outside.
	eviction = regexp.MustCompile(`CANCELLED AT|tabulab: interrupted`)
	ownFault = regexp.MustCompile(`DUE TO TIME LIMIT|oom[-_]kill|[Ee]xceeded.* memory limit`)
)

// logEnd returns the last lines of a task's log.
func (e *Executor) logEnd(task taskRef) string {
	const maxBytes, maxLines = 2000, 8
	f, err := os.Open(e.taskFile(task, ".log"))
	if err != nil {
		return ""
	}
	defer f.Close()
	_, _ = f.Seek(-maxBytes, io.SeekEnd) // a shorter file is read from its start
	content, _ := io.ReadAll(f)
	lines := strings.Split(strings.TrimSpace(string(content)), "\n")
	return strings.Join(lines[max(0, len(lines)-maxLines):], "\n  ")
}

func (e *Executor) describeEnd(task taskRef) string {
	if end := e.logEnd(task); end != "" {
		return fmt.Sprintf("%s ends:\n  %s", e.taskFile(task, ".log"), end)
	}
	return fmt.Sprintf("%s is missing or empty: the task was killed, or cancelled before its start, or its node cannot see the folder",
		e.taskFile(task, ".log"))
}

// noteLosses makes the runs of tasks that ended without them due again.
func (e *Executor) noteLosses(lost []*awaited) {
	const maxShown = 3
	if len(lost) == 0 {
		return
	}
	e.Say("%d runs left the queue without a result", len(lost))
	costs := map[taskRef]int{}
	for _, run := range lost {
		if costs[run.task] == 0 {
			costs[run.task] = costOfEviction
			if end := e.logEnd(run.task); !eviction.MatchString(end) || ownFault.MatchString(end) {
				costs[run.task] = costOfFailure
				run.suspect = true // the first that the task did not store
				e.failedTasks++
				if e.failedTasks <= maxShown {
					e.Say("a task failed; %s", e.describeEnd(run.task))
				}
			}
		}
		run.setbacks += costs[run.task]
		run.tries++
		run.state = unsent
	}
}

func (e *Executor) giveUp(runs []*awaited) error {
	first := runs[0]
	return fmt.Errorf("gave up on %d runs, since the last tries stored nothing; %s on %s was lost %d times; "+
		"see `time` and `memory` under `slurm`; %s",
		len(runs), first.Label, first.Instance.Name, first.tries, e.describeEnd(first.task))
}
