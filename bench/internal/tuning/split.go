package tuning

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/strict"
)

const (
	// checkShare is the most of the budget that the final check may take. To cover a test set that
	// the user chose once, it may take testShare.
	checkShare, testShare = 0.2, 0.5
	// finalists are the winner and the defaults of its algorithm.
	finalists = 2
)

func (j *Job) readInstances() (err error) {
	s := j.planner.Spec
	j.entries, err = j.planner.Entries()
	if err != nil {
		return err
	}
	if s.Tune.TestInstances == nil {
		if len(j.entries) < 2 {
			return s.Doc.Errorf(strict.At("instances"), "tuning needs at least two instances, since it keeps some back for the final check; or give `tune.test_instances`")
		}
		return nil
	}
	j.tests, err = j.planner.TestEntries()
	if err != nil {
		return err
	}
	if len(j.tests) == 0 {
		return s.Doc.Errorf(strict.At("tune", "test_instances"), "`test_instances` is empty")
	}
	if seen := j.overlap(j.tests); seen != nil {
		j.warnf(strict.At("tune", "test_instances"), "%d of the test instances, such as %s, are also training instances, so the check flatters the winner", len(seen), seen[0])
	}
	return nil
}

// overlap names those of some test instances that the race also trains on.
func (j *Job) overlap(tests []catalogue.Entry) (seen []string) {
	if j.tests == nil {
		return nil
	}
	trained := map[string]bool{}
	for _, entry := range j.entries {
		trained[entry.Info.Key] = true
	}
	for _, entry := range tests {
		if trained[entry.Info.Key] {
			seen = append(seen, entry.Info.Name)
		}
	}
	return seen
}

// split chooses the instances and seeds of a check that the budget affords.
func (j *Job) split(budget ledger) {
	s := j.planner.Spec
	affordable := max(1, budget.share(checkShare)/finalists)
	if j.tests != nil {
		j.training = slices.Clone(j.entries)
		j.holdout, _ = evenly(j.tests, min(len(j.tests), max(1, budget.share(testShare)/finalists)))
	} else {
		wanted := int(math.Round(cmp.Or(s.Tune.Holdout, 1.0/3) * float64(len(j.entries))))
		j.holdout, j.training = evenly(j.entries, min(max(wanted, 1), len(j.entries)-1, affordable))
	}
	j.random.Shuffle(len(j.training), func(a, b int) { j.training[a], j.training[b] = j.training[b], j.training[a] })
	j.checkSeeds = s.Seeds.List[:min(len(s.Seeds.List), max(1, affordable/len(j.holdout)))]
}

// evenly takes instances at even steps through the list, so that every set has its share.
func evenly(entries []catalogue.Entry, count int) (taken, rest []catalogue.Entry) {
	for at, entry := range entries {
		if (at+1)*count/len(entries) > at*count/len(entries) {
			taken = append(taken, entry)
		} else {
			rest = append(rest, entry)
		}
	}
	return taken, rest
}
