package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/words"
)

// Contradictions finds, on each instance, the tightest optimum or bound that a result beats. Bounds are
// printed with few digits, so a millionth does not count.
func (c *Comparison) Contradictions() []string {
	const tolerance = 1e-6
	var found []string
	for i, instance := range c.Instances {
		prover, rival := c.strongest(i)
		if prover.label == "" || rival.label == "" {
			continue
		}
		bound, objective := boundOf(prover.Run), rival.Objective.number
		if instance.Sense.Cost(bound)-instance.Sense.Cost(objective) <= tolerance*max(math.Abs(bound), math.Abs(objective)) {
			continue
		}
		stated, checked := "the bound", "a verified"
		if prover.Optimal {
			stated = "the optimum"
		}
		if !rival.Verified {
			checked = "an unverified"
		}
		found = append(found, fmt.Sprintf("on %s, %s (seed %d) claims %s %s, but %s (seed %d) has %s result of %s",
			instance.Name, prover.label, prover.Seed, stated, words.Exact(bound), rival.label, rival.Seed, checked, words.Exact(objective)))
	}
	return found
}

type labelledRun struct {
	Run
	label string // empty if there is no such run
}

// strongest returns the run with the tightest bound, and the best run that beats it, if any does. It
// prefers a verified one.
func (c *Comparison) strongest(i int) (prover, rival labelledRun) {
	sense, tightest := c.Instances[i].Sense, c.tightestBound[i]
	for a, s := range c.Samples[i] {
		for _, run := range s.Runs {
			if prover.label == "" && boundOf(run) == tightest {
				prover = labelledRun{run, c.Name(a)}
			}
			if objective := run.Objective.number; sense.Better(objective, tightest) && (rival.label == "" ||
				run.Verified && !rival.Verified || run.Verified == rival.Verified && sense.Better(objective, rival.Objective.number)) {
				rival = labelledRun{run, c.Name(a)}
			}
		}
	}
	return prover, rival
}

// Disputes names the instances to which merged folders give different best-known values.
func (c *Comparison) Disputes() (found []string) {
	for _, instance := range c.Instances {
		var others []string
		for _, value := range instance.Disputed {
			others = append(others, words.Exact(value))
		}
		if others != nil && instance.BestKnown != nil {
			found = append(found, fmt.Sprintf("%s counts for %s, not %s", words.Exact(instance.BestKnown.Value),
				instance.Name, strings.Join(others, " or ")))
		}
	}
	return slices.Sorted(slices.Values(found))
}
