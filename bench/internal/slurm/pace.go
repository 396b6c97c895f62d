package slurm

import "time"

const (
	firstPause   = time.Second
	longestPause = time.Minute
	// After a burst of calls, the controller gets one in each callInterval.
	callInterval = 30 * time.Second
	burst        = 14 * callInterval
	// The longest that many submissions at once put off the next look.
	longestDebt = 5 * time.Minute
)

// pace spaces the looks at the queue. The pause between them doubles while nothing happens, and
// however much happens, calls are rationed.
type pace struct {
	pause, sinceLook time.Duration
	spent            time.Duration // a callInterval for each call, less the time that has passed
}

func (p *pace) spend() { p.spent = min(p.spent+callInterval, burst+longestDebt) }

func (p *pace) pass(d time.Duration) {
	p.sinceLook += d
	p.spent = max(0, p.spent-d)
}

func (p *pace) due() bool { return p.sinceLook >= p.pause && p.spent < burst }

func (p *pace) looked() {
	p.sinceLook = 0
	p.pause = min(max(2*p.pause, firstPause), longestPause)
}

// forgive comes before each batch of a race. Its calls were no waiting, and their debt would put off for
// minutes the look that sends a further wave, or finds a lost task.
func (p *pace) forgive() { p.spent = 0 }

// hurry is for when news is to be expected.
func (p *pace) hurry() { p.pause = firstPause }

// storePause is the time between two looks at the store, which cost the controller nothing.
func storePause(waited time.Duration) time.Duration {
	return min(max(waited/30, time.Second), 10*time.Second)
}
