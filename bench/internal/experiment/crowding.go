package experiment

import (
	"slices"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/cores"
	"github.com/tabulab/tabulab/bench/internal/plan"
)

// The machine is loaded if it lacks a processor at three quarters of so many looks in a row.
const (
	loadLooks    = 20
	loadInterval = 50 * time.Millisecond
)

// crowding warns, once, when timed runs do not have a core to themselves. They then get less done, on any real clock.
type crowding struct {
	say            func(format string, args ...any)
	said           bool
	looks, lacking int
	threads        int // summed over the looks
}

// watch looks on while jobs are made, until what it returns is called.
func (c *crowding) watch(jobs []plan.Job, workers int) (stop func()) {
	if c.said || !slices.ContainsFunc(jobs, func(job plan.Job) bool { return job.Budget.RealSeconds() > 0 }) {
		return func() {}
	}
	if physical := len(cores.Physical()); physical > 0 && min(workers, len(jobs)) > physical {
		c.said = true
		c.say("warning: %d timed runs at a time share %d physical cores, so each gets less done; --pin gives each a core of its own",
			min(workers, len(jobs)), physical)
	}
	done := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		for ticks := time.Tick(loadInterval); !c.said; {
			select {
			case <-done:
				return
			case <-ticks:
				c.look(cores.Demand())
			}
		}
	})
	return func() {
		close(done)
		watching.Wait()
	}
}

func (c *crowding) look(threads, processors int) {
	c.looks, c.threads = c.looks+1, c.threads+threads
	if threads > processors {
		c.lacking++
	}
	if c.looks < loadLooks {
		return
	}
	if c.said = 4*c.lacking >= 3*c.looks; c.said {
		c.say("warning: the machine is loaded: %.1f threads want its %d processors, so timed runs get less done",
			float64(c.threads)/float64(c.looks), processors)
	}
	c.looks, c.lacking, c.threads = 0, 0, 0
}
