package tuning

import (
	"math/rand/v2"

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
	checkRepeats      int // on each instance

	penalty solvers.Penalty // 0 in a race for the objective
}

func (sc *Scenario) config(point race.Point) plan.Config {
	return sc.planner.Config(algorithmOf(point), sc.spelt(point))
}

func (sc *Scenario) task(point race.Point, instance catalogue.Opened) (*plan.Task, error) {
	return sc.planner.Task(sc.config(point), instance)
}

// Each block and each run of the check has a seed of its own, since what one seed does on all instances is no evidence.
// A race takes a stretch of the positive 32-bit numbers, by `tune.seed`. The upper half of it is the check's.
const stretch, stretches = 2_000_000, 1000

func (sc *Scenario) seed(block int) int64 {
	return stretch*(1+(sc.spec.Tune.Seed%stretches+stretches)%stretches) + int64(block%(stretch/2))
}

// checkSeeds returns those of an instance of the check.
func (sc *Scenario) checkSeeds(instance int) (seeds []int64) {
	for repeat := range sc.checkRepeats {
		seeds = append(seeds, sc.seed(instance*sc.checkRepeats+repeat)+stretch/2)
	}
	return seeds
}

// trial returns the run of a point on a block, which is a training instance with a seed.
func (sc *Scenario) trial(point race.Point, block int) (plan.Job, error) {
	task, err := sc.task(point, sc.training[block%len(sc.training)])
	if err != nil {
		return plan.Job{}, err
	}
	return task.Jobs(sc.seed(block))[0], nil
}
