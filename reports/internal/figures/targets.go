package figures

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// targeted is the keys of the figures of times to a target.
type targeted struct {
	Target  string        `json:"target" help:"A number or formula; the budget's target by default"` // planning works it out
	Targets []targetEntry `json:"targets" help:"Several: numbers, formulas, gaps from the best-known value such as 2%, or auto"`
	overEffort
}

type targetEntry struct {
	Default    string              `yaml:"default,shorthand" json:"default,omitempty" help:"For the instances that by_instance does not match"`
	ByInstance map[string][]string `yaml:"by_instance" json:"by_instance,omitempty" help:"Targets by an instance's name or pattern"`
}

// autoTarget asks for the hardest target that most runs reach.
const autoTarget = "auto"

func (k targeted) check(c *layout.Check, f study.Figure) {
	k.overEffort.check(c, f)
	switch {
	case k.Target != "" && k.Targets != nil:
		c.Faultf("targets", "a figure has either `target` or `targets`")
	case k.Targets != nil && len(k.Targets) == 0:
		c.Faultf("targets", "`targets` is empty; list some, or write auto")
	case k.Target == "" && k.Targets == nil && !c.HasTarget:
		c.Lacksf("budget", "kind", "a %s figure needs a `target`, here or in the budget; `targets: auto` chooses one from the runs", f.Kind)
	}
	for _, entry := range k.Targets {
		for _, name := range slices.Sorted(maps.Keys(entry.ByInstance)) {
			if !slices.ContainsFunc(c.Instances, func(other study.Instance) bool { return other.Name == name || study.Match(name, other.Name) }) {
				c.Warnf("targets", "`targets` has a value for `%s`, which fits no instance", name)
			}
		}
	}
	selected, _ := c.Select(f.Selection) // its fault has been recorded
	for _, i := range selected {
		written, err := k.writtenFor(c.Instances[i].Name)
		for _, target := range written {
			if err == nil && target != autoTarget {
				_, err = targetValue(target, c.Instances[i], 0)
			}
		}
		if err != nil {
			c.Lacksf("instances", "targets", "`targets`, on %s: %v", c.Instances[i].Name, err)
			return
		}
	}
}

// writtenFor returns the targets of an instance, as the spec has them.
func (k targeted) writtenFor(instance string) (written []string, err error) {
	for _, entry := range k.Targets {
		fitting := slices.DeleteFunc(slices.Sorted(maps.Keys(entry.ByInstance)), func(name string) bool { return !study.Match(name, instance) })
		switch own, isNamed := entry.ByInstance[instance]; {
		case isNamed:
			written = append(written, own...)
		case len(fitting) > 1:
			return nil, fmt.Errorf("both `%s` and `%s` fit it", fitting[0], fitting[1])
		case len(fitting) == 1:
			written = append(written, entry.ByInstance[fitting[0]]...)
		case entry.Default == "":
			return nil, errors.New("it has no value; add it to `by_instance`, or give a `default`")
		default:
			written = append(written, entry.Default)
		}
	}
	return written, nil
}

// targetValue works out a formula or a gap. Without a best-known value, a gap is from the best run.
func targetValue(written string, instance study.Instance, bestRun float64) (float64, error) {
	number, isGap := strings.CutSuffix(written, "%")
	if !isGap {
		return instance.Target(written)
	}
	gap, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || math.IsNaN(gap-gap) {
		return 0, fmt.Errorf("expected a gap such as 0.5%%, found `%s`", written)
	}
	reference := bestRun
	if instance.BestKnown != nil {
		reference = instance.BestKnown.Value
	}
	return text.Tidy(reference + instance.Sense.Cost(gap/100*math.Abs(reference))), nil
}

// goal is a target on an instance, with each algorithm's times to it.
type goal struct {
	instance string
	written  string  // empty for the one of `target` or the budget
	fromRuns bool    // it was chosen from the runs that are timed
	limit    float64 // that of times which come without runs, or 0
	axis     chart.Axis
	timings  []analysis.Timing
}

// goals returns those of each instance, from easy to hard.
func (k targeted) goals(b *builder) (byInstance [][]goal) {
	b.failures = countAsMiss
	if b.given != nil {
		return [][]goal{{*b.given}}
	}
	for i, instance := range b.Instances {
		goals := []goal{{timings: b.Timings(i, b.figure.Targets, k.effort())}}
		if k.Targets != nil {
			goals = k.listedGoals(b, i)
		}
		goals = slices.DeleteFunc(goals, func(g goal) bool { return g.timings == nil })
		for at := range goals {
			goals[at].instance, goals[at].axis = instance.Name, k.axis(b, i, " to target")
		}
		if len(goals) > 0 {
			byInstance = append(byInstance, goals)
		}
	}
	return byInstance
}

func (k targeted) listedGoals(b *builder, i int) (goals []goal) {
	instance := b.Instances[i]
	all, err := k.writtenFor(instance.Name)
	if err != nil { // merged folders can add instances
		b.warnf("it leaves out %s: %v", instance.Name, err)
	}
	values, bestRun := map[string]float64{}, b.BestOfSection(i)
	for _, written := range all {
		value, err := targetValue(written, instance, bestRun)
		if written == autoTarget {
			common, _ := b.ChooseTargets(i, k.effort())
			value, err = common.Target, nil
		}
		if err != nil || math.IsNaN(value-value) {
			b.warnf("it leaves out the target %s on %s, which has no value", written, instance.Name)
		} else if !slices.Contains(slices.Collect(maps.Values(values)), value) {
			fromRuns := written == autoTarget || strings.HasSuffix(written, "%") && instance.BestKnown == nil
			values[written], goals = value, append(goals, goal{written: written, fromRuns: fromRuns})
		}
	}
	slices.SortFunc(goals, func(g, h goal) int {
		return cmp.Compare(instance.Sense.Cost(values[h.written]), instance.Sense.Cost(values[g.written]))
	})
	var targets []float64
	for _, g := range goals {
		targets = append(targets, values[g.written])
	}
	for a := range b.Algorithms {
		for at, timing := range b.TimingsTo(i, a, targets, k.effort()) {
			if timing.Recorded() {
				goals[at].timings = append(goals[at].timings, timing)
			}
		}
	}
	return goals
}
