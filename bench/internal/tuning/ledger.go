package tuning

import (
	"cmp"
	"math"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/reports/study"
)

const mostRuns = 2_000_000

// ledger keeps account of a tuning's runs. Stored runs count as new ones do, with the time that they
// once took, so that a resumed race ends as an unbroken one does.
type ledger struct {
	maxRuns    int
	maxSeconds float64 // 0 without a total time

	runs             int
	seconds, longest float64
}

func newLedger(tune *spec.Tune) ledger {
	const leastRuns, mostPerSecond = 1000, 1000 // so that runs which take no time still come to an end

	byTime := int(min(max(mostPerSecond*float64(tune.MaxTime), leastRuns), mostRuns))
	return ledger{maxRuns: cmp.Or(tune.MaxRuns, byTime), maxSeconds: float64(tune.MaxTime)}
}

func (l *ledger) add(run *study.Run) {
	l.runs++
	l.seconds += run.Seconds()
	l.longest = max(l.longest, run.Seconds())
}

// usual is the time to expect of a run. While runs are few, it leans to the longest.
func (l *ledger) usual() float64 { return (l.seconds + l.longest) / float64(l.runs+1) }

// within returns how many of some runs fit into a time.
func (l *ledger) within(runs int, seconds, each float64) int {
	if l.maxSeconds == 0 || each == 0 {
		return runs
	}
	return int(min(float64(runs), math.Floor(seconds/each)))
}

// share returns the runs that a share of the whole budget buys.
func (l *ledger) share(share float64) int {
	return l.within(int(share*float64(l.maxRuns)), share*l.maxSeconds, l.usual())
}

// left estimates the runs that remain beside some that are kept back, each with a time.
func (l *ledger) left(kept int, each float64) int {
	return l.within(l.maxRuns-l.runs-kept, l.maxSeconds-l.seconds-float64(kept)*each, l.usual())
}

// safe returns the runs that remain if each is as long as the longest so far.
func (l *ledger) safe() int { return l.within(l.maxRuns-l.runs, l.maxSeconds-l.seconds, l.longest) }
