package analysis

import (
	"fmt"
	"math"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Contradictions finds, on each instance, the strongest claim of an optimum or a bound that a result
// beats. Claims are printed with few digits, so a millionth does not count.
func (c *Comparison) Contradictions() []string {
	const tolerance = 1e-6
	var found []string
	for i, instance := range c.Instances {
		claimant, rival := c.strongest(i)
		if claimant.Run == nil || rival.Run == nil {
			continue
		}
		bound, objective := boundOf(claimant.Run), *rival.Objective
		if instance.Sense.Cost(bound)-instance.Sense.Cost(objective) <= tolerance*max(math.Abs(bound), math.Abs(objective)) {
			continue
		}
		claim, checked := "the bound", "a verified"
		if claimant.Optimal {
			claim = "the optimum"
		}
		if !rival.Verified {
			checked = "an unverified"
		}
		found = append(found, fmt.Sprintf("on %s, %s (seed %d) claims %s %s, but %s (seed %d) has %s result of %s",
			instance.Name, claimant.label, claimant.Seed, claim, text.Number(bound), rival.label, rival.Seed, checked, text.Number(objective)))
	}
	return found
}

type labelledRun struct {
	*study.Run
	label string
}

// strongest returns the run with the tightest bound, and the best run that beats it, if any does. It
// prefers a verified one.
func (c *Comparison) strongest(i int) (claimant, rival labelledRun) {
	sense, tightest := c.Instances[i].Sense, c.tightestBound(i)
	for a, e := range c.Entries[i] {
		for _, run := range e.Runs {
			if claimant.Run == nil && boundOf(run) == tightest {
				claimant = labelledRun{run, c.Algorithms[a].Label}
			}
			if !Succeeded(run) || !sense.Better(*run.Objective, tightest) {
				continue
			}
			if rival.Run == nil || run.Verified && !rival.Verified || run.Verified == rival.Verified && sense.Better(*run.Objective, *rival.Objective) {
				rival = labelledRun{run, c.Algorithms[a].Label}
			}
		}
	}
	return claimant, rival
}
