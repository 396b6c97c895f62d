package tuning

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/instances/text"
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

func (j *Job) newLedger() ledger {
	const leastRuns, mostPerSecond = 1000, 1000 // so that runs which take no time still come to an end
	tune := j.planner.Spec.Tune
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

// pilot times a few random configurations, which tells how many runs a total time buys.
func (o *Outcome) pilot() error {
	const batches, batchSize, mostShare, mostDraws = 3, 2, 0.03, 1000
	j := o.job
	random := rand.New(rand.NewPCG(uint64(j.planner.Spec.Tune.Seed), 0x9170))
	for batch := 0; batch < batches && o.spent.seconds <= mostShare*o.spent.maxSeconds; batch++ {
		var jobs []plan.Job
		for draw := 0; draw < mostDraws && len(jobs) < batchSize; draw++ {
			point := j.randomPoint(random)
			if !j.allows(point) {
				continue
			}
			job, err := j.trial(point, batch*batchSize+len(jobs))
			if err != nil {
				return err
			}
			jobs = append(jobs, job)
		}
		if _, err := o.make(jobs); err != nil {
			return err
		}
	}
	return nil
}

func (j *Job) randomPoint(random *rand.Rand) race.Point {
	point := make(race.Point, len(j.space))
	for at, d := range j.space {
		switch {
		case d.Choices != nil:
			point[at] = d.Choices[random.IntN(len(d.Choices))]
		case d.Log:
			point[at] = text.Number(d.Min * math.Pow(d.Max/d.Min, random.Float64()))
		default:
			point[at] = text.Number(d.Min + (d.Max-d.Min)*random.Float64())
		}
	}
	return j.space.With(point, 0, point[0]) // which rounds, and drops what is inactive
}
