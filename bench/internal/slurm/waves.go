package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
)

// limits is what is known of how much the cluster takes.
type limits struct {
	array int // the tasks of one array; 0 until it is asked
	queue int // this folder's tasks in the queue; 0 until a submission is refused
}

var (
	configuredLimit = regexp.MustCompile(`(?i)(?:MaxArraySize\s*=\s*|MaxJobCount\s*=\s*|max_array_tasks=)(\d+)`)

	queueFull = regexp.MustCompile(`(Max|Grp)Submit|queue full|temporarily (unable|unavailable|disabled)`)
	// Without a reason beside it, this may or may not be about the number of jobs.
	policyViolated = regexp.MustCompile(`violates accounting/QOS policy`)
	arrayTooLong   = regexp.MustCompile(`Invalid job array specification`)
	noAnswer       = regexp.MustCompile(`Socket timed out|Unable to contact slurm controller|Zero Bytes were transmitted|` +
		`backup controller in standby`)

	errUnreachable = errors.New("the controller does not answer")
)

// arrayLimit falls back on Slurm's default where the configuration cannot be read.
func (e *Executor) arrayLimit() int {
	cluster, _, _ := strings.Cut(e.askedClusters(), ",") // scontrol takes only one
	config, _ := e.call(cluster, "scontrol", "show", "config")
	limit := 1001
	for _, match := range configuredLimit.FindAllStringSubmatch(config, -1) {
		size, _ := strconv.Atoi(match[1])
		limit = min(limit, max(size, 1))
	}
	return limit
}

// submit sends as many of the runs as the cluster takes now. A user cannot look up most limits, so
// they are learnt from refusals, and tried a little higher after each wave that fitted.
func (e *Executor) submit(ctx context.Context, due []*awaited, inQueue int) error {
	tasks, longest := pack(e.Settings, due)
	if len(tasks) > 0 && e.limits.array == 0 {
		e.limits.array = e.arrayLimit()
	}
	for len(tasks) > 0 && ctx.Err() == nil {
		size := min(len(tasks), e.limits.array)
		if e.limits.queue > 0 {
			size = min(size, e.limits.queue-inQueue)
		}
		if size <= 0 {
			return nil
		}
		taken, full, err := e.offer(tasks[:size], longest, inQueue)
		if err != nil {
			return err
		}
		tasks = tasks[taken:]
		inQueue += taken
		if full {
			e.limits.queue = inQueue + 1
			return nil
		}
		if inQueue == e.limits.queue {
			e.limits.queue += 1 + inQueue/4
			return nil
		}
	}
	return nil
}

// offer submits tasks as one array, and halves it for as long as it is refused for its size.
func (e *Executor) offer(tasks [][]*awaited, longest float64, inQueue int) (taken int, full bool, err error) {
	batch, err := e.writeBatch(tasks)
	if err != nil {
		return 0, false, err
	}
	for size := len(tasks); size > 0; size /= 2 {
		err := e.sbatch(batch, tasks[:size], longest)
		if err == nil {
			for index := size; index < len(tasks); index++ {
				_ = os.Remove(e.taskFile(taskRef{batch, strconv.Itoa(index)}, ".json")) // nothing will read it
			}
			return size, full, nil
		}
		words := err.Error()
		change := remedy(words)
		switch {
		case noAnswer.MatchString(words): // the job may have been taken, which the next look shows
			e.clusterOf[batch] = e.askedClusters()
			return 0, false, fmt.Errorf("%w: %w", errUnreachable, err)
		case arrayTooLong.MatchString(words) && size > 1:
			e.limits.array = size / 2
		case queueFull.MatchString(words), change == "" && policyViolated.MatchString(words) && size+inQueue > 1:
			full = true
			e.sayOnce("waves", "the cluster limits the jobs in its queue, so the runs go in waves, while this command stays attached (%v)", err)
		case change != "":
			return 0, false, fmt.Errorf("%w; %s", err, change)
		default:
			return 0, false, err
		}
	}
	return 0, true, os.RemoveAll(e.batchDir(batch))
}
