package tables

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Setup describes an experiment for a paper: what was run, on what, for how long, where, and how it is tested.
func Setup(source *analysis.Source) string {
	const mostNamed = 8
	c := source.Compare(study.Selection{})
	var names, sets, machines []string
	for a, algorithm := range c.Algorithms {
		if !algorithm.Quoted {
			names = append(names, c.Name(a))
		}
	}
	for _, instance := range c.Instances {
		if instance.Set != "" && !slices.Contains(sets, instance.Set) {
			sets = append(sets, instance.Set)
		}
	}
	who := words.Count(len(names), "algorithm")
	if len(names) > 0 && len(names) <= mostNamed {
		who = words.Series(names)
	}
	said := []string{fmt.Sprintf("We ran %s on %s", who, words.Count(len(c.Instances), "instance"))}
	// The set of a user's own files is their path, which tells a reader nothing.
	lacksASet := func(i study.Instance) bool {
		return i.Set == "" || i.Set == i.Name || strings.ContainsAny(i.Set, `/\*?.`)
	}
	if len(sets) > 0 && len(sets) <= mostNamed && !slices.ContainsFunc(c.Instances, lacksASet) {
		said[0] += " from " + words.Series(sets)
	}
	runs, fewest, most := runsOf(c)
	switch {
	case most == 0:
		said[0] += "."
	case fewest == most:
		said[0] += ", with " + words.Count(most, "seed") + " for each algorithm and instance."
	default:
		said[0] += fmt.Sprintf(", with %d to %d seeds for each algorithm and instance.", fewest, most)
	}
	if runs != nil {
		for _, run := range runs {
			if run.Machine != "" && !slices.Contains(machines, run.Machine) {
				machines = append(machines, run.Machine)
			}
		}
		limits := describeBudget(runs)
		said = slices.Concat(said, noteIf(limits != "", "The budget of a run was "+limits+"."), leewayNotes(runs),
			[]string{analysis.ScaleNote(source.Study)}, workNotes(c), noteIf(machines != nil, "The runs were made on "+words.Series(machines)+"."))
	}
	counts := c.Count()
	said = slices.Concat(said, noteIf(counts.Stopped > 0, words.Count(counts.Stopped, "run")+" stopped at the target."),
		noteIf(counts.Failed > 0, words.Count(counts.Failed, "run")+" failed; a failure ranks last, and loses in the tests."),
		missingNotes(counts), unverifiedNotes(counts), sourceNotes(c), RunNotes(c), describeTests(c, most))
	return strings.Join(slices.DeleteFunc(said, func(s string) bool { return s == "" }), " ")
}

// leewayNotes speaks of the time past the limit in which an external program's result still counts.
func leewayNotes(runs []analysis.Run) []string {
	var most time.Duration
	for _, run := range runs {
		if run.Program != "" {
			most = max(most, run.Budget.Deadline()-run.Budget.Time())
		}
	}
	return noteIf(most > 0, "An external program had up to "+words.Exact(most.Seconds())+" s more to print its result.")
}

func describeTests(c *analysis.Comparison, seeds int) []string {
	if len(c.Algorithms) < 2 {
		return nil
	}
	o := testResults{Tests: c.Test(MethodFor(c.Selected()))}
	pairs := "all pairs"
	if centre := o.Centre(); centre >= 0 {
		pairs = "the pairs with " + c.Name(centre)
	}
	return append(noteIf(seeds > 1, fmt.Sprintf("The seeds of an instance are reduced to their %s value.", c.Aggregate)),
		fmt.Sprintf("We compare the algorithms over the instances by Friedman's test, and by Wilcoxon's two-sided signed-rank test on %s "+
			"differences of %s, with Holm's correction over %s, at the %s level.", o.Differences, o.subjectInWords(), pairs, words.Percent(o.Level)))
}
