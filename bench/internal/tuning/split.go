package tuning

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
)

const (
	// checkShare is the most of the budget that the final check may take. To cover a test set that
	// the user chose once, it may take testShare.
	checkShare, testShare = 0.2, 0.5
	// Without defaults there is nothing to test, and the check only shows how the winner does.
	loneShare = 0.02
)

// overlap names those of some test instances that the race also trains on.
func (sc *Scenario) overlap(tests []catalogue.Opened) (seen []string) {
	if sc.tests == nil {
		return nil
	}
	trained := map[string]bool{}
	for _, instance := range sc.listed {
		trained[instance.Info.Key] = true
	}
	for _, instance := range tests {
		if trained[instance.Info.Key] {
			seen = append(seen, instance.Info.Name)
		}
	}
	return seen
}

// split chooses the instances and seeds of a check that the budget affords.
func (sc *Scenario) split(budget ledger) {
	s := sc.spec
	affordable := max(1, budget.share(checkShare)/sc.checked())
	if sc.checked() == 1 && s.Tune.Holdout == 0 {
		const fewest = 5
		affordable = min(affordable, max(fewest, budget.share(loneShare)))
	}
	if sc.tests != nil {
		sc.training = slices.Clone(sc.listed)
		sc.holdout, _ = evenly(sc.tests, min(len(sc.tests), max(1, budget.share(testShare)/sc.checked())))
	} else {
		wanted := int(math.Round(cmp.Or(s.Tune.Holdout, 1.0/3) * float64(len(sc.listed))))
		sc.holdout, sc.training = evenly(sc.listed, min(max(wanted, 1), len(sc.listed)-1, affordable))
	}
	sc.random.Shuffle(len(sc.training), func(a, b int) { sc.training[a], sc.training[b] = sc.training[b], sc.training[a] })
	sc.checkRepeats = min(len(s.Seeds.List), max(1, affordable/len(sc.holdout)))
}

// evenly takes instances at even steps through the list, so that every set has its share.
func evenly(instances []catalogue.Opened, count int) (taken, rest []catalogue.Opened) {
	for at, instance := range instances {
		if (at+1)*count/len(instances) > at*count/len(instances) {
			taken = append(taken, instance)
		} else {
			rest = append(rest, instance)
		}
	}
	return taken, rest
}
