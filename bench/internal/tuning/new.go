package tuning

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// New checks a spec for tuning.
func New(s *spec.Spec, c *catalogue.Catalogue, options plan.Options) (sc *Scenario, err error) {
	if s.Tune == nil {
		return nil, s.Doc.Errorf("", "tuning needs `tune: {max_runs: N}` or `tune: {max_time: T}`")
	}
	if len(s.Included) > 0 {
		return nil, s.Doc.Errorf(strict.At("include"), "a spec for tuning cannot include others")
	}
	sc = &Scenario{planner: plan.NewPlanner(s, c, options), random: rand.New(rand.NewPCG(uint64(s.Tune.Seed), 0x7ace))}
	sc.penalty, _ = s.Tune.Penalty()
	s.Doc.Record(s.CheckTune(2*(race.FirstTest+1), mostRuns))
	sc.listed, sc.tests = listing.Instances(s, c), listing.TestInstances(s, c)
	if err := cmp.Or(s.Doc.Faults(), checkInstances(s, sc.listed, sc.tests)); err != nil {
		return nil, err
	}
	if seen := sc.overlap(sc.tests); seen != nil {
		s.Doc.Warnf(strict.At("tune", "test_instances"),
			"%d of the test instances, such as %s, are also training instances, so the check flatters the winner", len(seen), seen[0])
	}
	if sc.searchSpace, err = readSpace(s, c, sc.listed[0].Source.Problem); err != nil {
		return nil, err
	}
	sc.split(newLedger(s.Tune))
	return sc, cmp.Or(sc.checkSpeed(), sc.checkExtremes())
}

func checkInstances(s *spec.Spec, listed, tests []catalogue.Opened) error {
	switch {
	case s.Tune.TestInstances == nil && len(listed) < 2:
		return s.Doc.Errorf(strict.At("instances"),
			"tuning needs at least two instances, since it keeps some back for the final check; or give `tune.test_instances`")
	case s.Tune.TestInstances != nil && len(tests) == 0:
		return s.Doc.Errorf(strict.At("tune", "test_instances"), "`test_instances` is empty")
	}
	return nil
}

// checkExtremes plans every choice and both ends of every range, so that no race stops half-way on
// a value that the solver refuses.
func (sc *Scenario) checkExtremes() error {
	extremes := func(d int) []string {
		if d := sc.space[d]; d.Choices == nil {
			return []string{text.Number(d.Min), text.Number(d.Max)}
		}
		return sc.space[d].Choices
	}
	for at, d := range sc.space {
		for _, value := range extremes(at) {
			owner := []string{value}
			if at > 0 {
				owner = d.When[0]
			}
			point := sc.pointOf(algorithmOf(owner), func(d int) string { return extremes(d)[0] })
			point[at] = value
			if sc.broken(point) != nil {
				continue
			}
			for _, instance := range slices.Concat(sc.training, sc.holdout) {
				if _, err := sc.task(point, instance); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
