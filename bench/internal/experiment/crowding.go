package experiment

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
)

// crowding warns, once, when timed runs do not have a core to themselves. They then get less done, on any real clock.
type crowding struct {
	say      func(format string, args ...any)
	physical int                      // cores; 0 if that is not known
	ticks    func() (idle, all int64) // see cores.Ticks
	said     bool

	// Since the last judgement:
	wall, cpu float64 // of the timed runs
	idle, all int64   // the ticks at its time
}

func isTimed(job plan.Job) bool { return job.Budget.RealSeconds() > 0 }

// begin comes before some jobs are made.
func (c *crowding) begin(jobs []plan.Job, workers int) {
	if at := min(workers, len(jobs)); !c.said && c.physical > 0 && at > c.physical && slices.ContainsFunc(jobs, isTimed) {
		c.said = true
		c.say("warning: %d timed runs at a time share %d physical cores, so each gets less done; --pin gives each a core of its own",
			at, c.physical)
	}
	if c.all == 0 {
		c.idle, c.all = c.ticks()
	}
}

// finish judges the machine by the runs. It is loaded if they waited for a processor: they ran for little of their
// time, and yet none was idle.
func (c *crowding) finish(job plan.Job, run *study.Run) {
	const shortestRun, shortestSpan, leastRunning, mostIdle = 0.1, 0.5, 0.75, 0.1
	if c.said || !isTimed(job) || run.WallSeconds < shortestRun {
		return
	}
	if c.wall, c.cpu = c.wall+run.WallSeconds, c.cpu+run.CPUSeconds; c.wall < shortestSpan {
		return
	}
	idle, all := c.ticks()
	if c.said = c.cpu < leastRunning*c.wall && float64(idle-c.idle) < mostIdle*float64(all-c.all); c.said {
		c.say("warning: the machine is loaded: timed runs had a processor for only %.0f%% of their time, so they get less done", 100*c.cpu/c.wall)
	}
	c.wall, c.cpu, c.idle, c.all = 0, 0, idle, all
}
