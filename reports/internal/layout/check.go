package layout

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// Check collects what is wrong with the tables, figures and claims of a section.
type Check struct {
	*study.Section
	HasTarget        bool // whether a budget has one
	Faults, Warnings []study.Fault

	entry []string // the keys that lead to the entry being checked
}

// Enter turns to an entry of a list, and checks its selection. It reports whether that is sound.
func (c *Check) Enter(list string, index int, selection study.Selection) bool {
	c.entry = []string{list, strconv.Itoa(index)}
	before := len(c.Faults)
	for _, pattern := range selection.Algorithms {
		if len(c.SelectAlgorithms([]string{pattern})) == 0 {
			c.Label("algorithms", pattern)
		}
	}
	for _, pattern := range selection.Instances {
		if len(c.SelectInstances([]string{pattern})) == 0 {
			var names []string
			for _, instance := range c.Instances {
				names = append(names, instance.Name)
			}
			c.Lacksf("instances", "instances", "`%s` matches no instance or set: %s", pattern, text.Suggest(pattern, names))
		}
	}
	if selection.Where != "" && len(c.Faults) == before {
		if selected, err := c.Select(selection); err != nil {
			c.Lacksf("instances", "where", "`where`: %v", err)
		} else if len(selected) == 0 {
			c.Lacksf("instances", "where", "no instance meets `%s`", selection.Where)
		}
	}
	return len(c.Faults) == before
}

func (c *Check) at(key, format string, args ...any) study.Fault {
	return study.Fault{Keys: append(slices.Clone(c.entry), key), Cause: fmt.Sprintf(format, args...)}
}

// Faultf refuses a key of the current entry.
func (c *Check) Faultf(key, format string, args ...any) {
	c.Faults = append(c.Faults, c.at(key, format, args...))
}

// Lacksf refuses a key because another part of the spec lacks what it asks for.
func (c *Check) Lacksf(part, key, format string, args ...any) {
	c.Faultf(key, format, args...)
	c.Faults[len(c.Faults)-1].Missing = part
}

// Warnf warns of a key of the current entry.
func (c *Check) Warnf(key, format string, args ...any) {
	c.Warnings = append(c.Warnings, c.at(key, format, args...))
}

// Label checks that an algorithm has the label, and reports whether one does.
func (c *Check) Label(key, label string) bool {
	if c.AlgorithmIndex(label) >= 0 {
		return true
	}
	var labels []string
	for _, a := range c.Algorithms {
		labels = append(labels, a.Label)
	}
	c.Lacksf("algorithms", key, "no algorithm has the label `%s`: %s", label, text.Suggest(label, labels))
	return false
}

// Selects checks that a selection keeps an algorithm that its entry is about.
func (c *Check) Selects(selection study.Selection, label string) {
	if selected := c.SelectAlgorithms(selection.Algorithms); selected != nil && !slices.Contains(selected, c.AlgorithmIndex(label)) {
		c.Faultf("algorithms", "`algorithms` leaves out `%s`, which this is about", label)
	}
}

// Facts lists the facts that any instance has.
func (c *Check) Facts() []string {
	known := map[string]float64{}
	for _, instance := range c.Instances {
		maps.Copy(known, instance.Facts)
	}
	return slices.Sorted(maps.Keys(known))
}

// Fact checks that some instance has the fact.
func (c *Check) Fact(key, fact string) {
	known := c.Facts()
	if key == "group_by" { // words can group, but not be drawn
		for _, instance := range c.Instances {
			known = append(known, slices.Sorted(maps.Keys(instance.Given))...)
		}
	}
	known = slices.Compact(slices.Sorted(slices.Values(known)))
	if !slices.Contains(known, fact) {
		c.Lacksf("instances", key, "the instances have no fact `%s`: %s", fact, text.Suggest(fact, known))
	}
}

// Metric checks that each name is that of a metric.
func (c *Check) Metric(key string, names ...string) {
	for _, name := range names {
		if _, known := analysis.Lookup(name); known {
			continue
		}
		var forms []string
		for _, metric := range analysis.Metrics {
			forms = append(forms, metric.Form)
		}
		c.Faultf(key, "unknown metric `%s`: %s", name, text.Suggest(name, forms))
	}
}
