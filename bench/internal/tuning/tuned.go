package tuning

import (
	"fmt"
	"math"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Tuned is a finished tuning.
type Tuned struct {
	Study     *study.Study // the final check
	Failed    int          // runs
	CheckJobs []plan.Job

	scenario *Scenario
	runs     Runs
	spent    ledger
	tuner    *race.Tuner
	winner   *race.Candidate
	checked  checked

	rejected, rejectedInRace int // runs
	solved, capped           int // runs of a race for speed
	freshBlock               int // the first block that the race has not used
	checkRuns                map[string]*study.Run
	pathUnaffordable         bool
}

// Runs makes those of the jobs that are not stored, and returns the run of each.
type Runs func([]plan.Job) ([]*study.Run, error)

// make gets the runs of some jobs, and books them.
func (t *Tuned) make(jobs []plan.Job) ([]*study.Run, error) {
	made, err := t.runs(jobs)
	for _, run := range made {
		t.spent.add(run)
		if run.Status == study.Rejected {
			t.rejected++
		} else if t.scenario.Failed(run) {
			t.Failed++
		}
	}
	return made, err
}

// Spent says how much of the budget was used.
func (t *Tuned) Spent() string {
	if t.spent.maxSeconds > 0 {
		return fmt.Sprintf("%d runs in %.6g of %g s", t.spent.runs, math.Round(t.spent.seconds*1000)/1000, t.spent.maxSeconds)
	}
	return fmt.Sprintf("%d of %d runs", t.spent.runs, t.spent.maxRuns)
}

func (t *Tuned) defaults() race.Point { return t.scenario.defaults(algorithmOf(t.winner.Point)) }

func (t *Tuned) entry() spec.Algorithm {
	return t.scenario.spec.Algorithms[algorithmOf(t.winner.Point)]
}

// Algorithm returns the label of the winner's algorithm.
func (t *Tuned) Algorithm() string { return t.label(t.winner.Point) }

func (t *Tuned) label(point race.Point) string {
	return t.scenario.planner.Config(algorithmOf(point), nil).Label
}

// Configurations counts the points that were raced.
func (t *Tuned) Configurations() int { return len(t.tuner.Candidates) }

// Params returns the winner's tuned and fixed parameters.
func (t *Tuned) Params() solvers.Values { return t.params(t.winner.Point) }

func (t *Tuned) params(point race.Point) solvers.Values {
	if point == nil {
		return nil
	}
	params := solvers.Values{}
	for name, setting := range t.scenario.spec.Algorithms[algorithmOf(point)].Params {
		if setting.ByInstance == nil && setting.Default != nil {
			params[name] = solvers.Value(setting.Default.Text)
		}
	}
	for _, a := range t.scenario.assignments(point) {
		params[a.Name] = solvers.Value(a.Text)
	}
	return params
}

// verdict is how the winner did against the defaults.
type verdict string

const (
	noDefaults     verdict = "no-defaults"
	defaultsWon    verdict = "winner-is-defaults"
	tooSmall       verdict = "too-small"
	winnerBetter   verdict = "winner-better"
	defaultsBetter verdict = "defaults-better"
	noDifference   verdict = "no-difference"
)

// checked is the result of the final check.
type checked struct {
	Verdict   verdict  `json:"verdict"`
	Metric    string   `json:"metric"`
	Instances int      `json:"instances"`
	Wins      int      `json:"wins"`
	Losses    int      `json:"losses"`
	P         *float64 `json:"p_value"`

	needed int // the fewest instances on which the test can reject
}
