package tuning

import (
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/solvers"
)

// Scenario is a spec that has been checked for tuning.
type Scenario struct {
	*searchSpace
	planner *plan.Planner
	random  *rand.Rand

	listed, tests     []catalogue.Opened // as the spec lists them; tests may be nil
	training, holdout []catalogue.Opened
	checkSeeds        []int64

	penalty solvers.Penalty // 0 in a race for the objective
}

func (sc *Scenario) config(point race.Point) plan.Config {
	return sc.planner.Config(algorithmOf(point), sc.spelt(point))
}

func (sc *Scenario) task(point race.Point, instance catalogue.Opened) (*plan.Task, error) {
	return sc.planner.Task(sc.config(point), instance)
}

// seed returns the spec's seeds first, so that a race shares its runs with `tabulab run`.
func (sc *Scenario) seed(pass int) int64 {
	seeds := sc.spec.Seeds.List
	if pass < len(seeds) {
		return seeds[pass]
	}
	return slices.Max(seeds) + int64(pass-len(seeds)+1)
}

// trial returns the run of a point on a block, which is a training instance with a seed.
func (sc *Scenario) trial(point race.Point, block int) (plan.Job, error) {
	task, err := sc.task(point, sc.training[block%len(sc.training)])
	if err != nil {
		return plan.Job{}, err
	}
	return task.Jobs(sc.seed(block / len(sc.training)))[0], nil
}
