package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances/text"
)

// Check makes sure that a study read from a file can be reported on.
func (s *Study) Check() error {
	if s == nil || len(s.Sections) == 0 || slices.Contains(s.Sections, nil) {
		return errors.New("it has no experiment")
	}
	for _, section := range s.Sections {
		for _, cell := range section.Cells {
			if uint(cell.Instance) >= uint(len(section.Instances)) || uint(cell.Algorithm) >= uint(len(section.Algorithms)) {
				return errors.New("a cell lies outside its table")
			}
		}
		if fault := section.CheckLayout(true); fault != nil {
			return errors.New(fault.Cause)
		}
	}
	return nil
}

// Fault is a mistake in a layout, with the spec keys that lead to it.
type Fault struct {
	Keys  []string
	Cause string
}

func faultf(key, format string, args ...any) *Fault {
	return &Fault{Keys: []string{key}, Cause: fmt.Sprintf(format, args...)}
}

func (f *Fault) within(list string, index int) *Fault {
	f.Keys = append([]string{list, strconv.Itoa(index)}, f.Keys...)
	return f
}

// CheckLayout returns the first fault in the tables, figures and claims, or nil.
func (s *Section) CheckLayout(hasTarget bool) *Fault {
	for i, t := range s.Tables {
		fault := cmp.Or(s.checkSelection(t.Selection), s.checkTable(t))
		if slices.ContainsFunc(s.Tables[:i], func(other Table) bool { return other.Name == t.Name }) {
			fault = faultf("name", "two tables are named `%s`", t.Name)
		}
		if fault != nil {
			return fault.within("tables", i)
		}
	}
	for i, f := range s.Figures {
		if fault := cmp.Or(s.checkSelection(f.Selection), s.checkFigure(f, hasTarget)); fault != nil {
			return fault.within("figures", i)
		}
	}
	for i, c := range s.Claims {
		if fault := cmp.Or(s.checkSelection(c.Selection), s.checkClaim(c, hasTarget)); fault != nil {
			return fault.within("claims", i)
		}
	}
	return nil
}

func (s *Section) unknownLabel(key, label string) *Fault {
	var labels []string
	for _, a := range s.Algorithms {
		labels = append(labels, a.Label)
	}
	return faultf(key, "no algorithm has the label `%s`: %s", label, text.Suggest(label, labels))
}

func (s *Section) checkSelection(selection Selection) *Fault {
	for _, pattern := range selection.Algorithms {
		if len(s.SelectAlgorithms([]string{pattern})) == 0 {
			return s.unknownLabel("algorithms", pattern)
		}
	}
	for _, pattern := range selection.Instances {
		if len(s.SelectInstances([]string{pattern})) == 0 {
			var names []string
			for _, instance := range s.Instances {
				names = append(names, instance.Name)
			}
			return faultf("instances", "`%s` matches no instance or set: %s", pattern, text.Suggest(pattern, names))
		}
	}
	return nil
}

func (s *Section) checkFact(key, fact string) *Fault {
	known := map[string]bool{}
	for _, instance := range s.Instances {
		for name := range instance.Facts {
			known[name] = true
		}
	}
	if !known[fact] {
		return faultf(key, "the instances have no fact `%s`: %s", fact, text.Suggest(fact, slices.Sorted(maps.Keys(known))))
	}
	return nil
}

func (s *Section) checkTable(t Table) *Fault {
	if t.Name == MainTable && (t.PerInstance || t.GroupBy != "") {
		return faultf("name", "`%s` is the main summary; give this table another name", MainTable)
	}
	if len(t.Printed) > 0 && (t.PerInstance || t.GroupBy != "") {
		return faultf("printed", "`printed` belongs to one summary table; for values by instance, add an algorithm with `literature`")
	}
	var fault *Fault
	if t.GroupBy != "" && t.GroupBy != "set" {
		fault = s.checkFact("group_by", t.GroupBy)
	}
	for _, fact := range t.Facts {
		fault = cmp.Or(fault, s.checkFact("facts", fact))
	}
	for _, metric := range t.Metrics {
		fault = cmp.Or(fault, checkMetric("metrics", metric))
	}
	for _, metric := range slices.Sorted(maps.Keys(t.Printed)) {
		fault = cmp.Or(fault, checkMetric("printed", metric))
		for _, label := range slices.Sorted(maps.Keys(t.Printed[metric])) {
			if s.AlgorithmIndex(label) < 0 {
				fault = cmp.Or(fault, s.unknownLabel("printed", label))
			}
		}
	}
	return fault
}

func (s *Section) checkFigure(f Figure, hasTarget bool) *Fault {
	switch {
	case (f.Kind == TimeToTarget || f.Kind == QQ) && f.Target == "" && !hasTarget:
		return faultf("kind", "a %s figure needs a `target`, here or in the budget", f.Kind)
	case f.Kind == Trajectory && f.Series == "":
		return faultf("kind", "a series figure needs `series`, such as current")
	case f.Kind == Scatter && (f.Series == "") == (f.Against == ""):
		return faultf("kind", "a scatter figure needs either `series` or `against`")
	case f.XRange != nil && (len(f.XRange) != 2 || f.XRange[0] >= f.XRange[1]):
		return faultf("x_range", "`x_range` needs two values, the smaller first")
	case f.FontSize != 0 && (f.FontSize < 4 || f.FontSize > 24):
		return faultf("font_size", "`font_size` must be from 4 to 24 points")
	case f.Columns < 0 || f.Columns > 12:
		return faultf("columns", "`columns` must be from 1 to 12")
	}
	var fault *Fault
	if f.Against != "" && s.checkFact("against", f.Against) != nil {
		fault = checkMetric("against", f.Against)
	}
	if f.Metric != "" {
		fault = cmp.Or(fault, checkMetric("metric", f.Metric))
	}
	if f.Kind != Sweep && f.Kind != HeatMap {
		return fault
	}
	varied := s.Varied(s.SelectAlgorithms(f.Algorithms))
	for _, name := range f.Parameters {
		if !slices.Contains(varied, name) {
			return faultf("parameters", "no grid varies `%s`: %s", name, text.Suggest(name, varied))
		}
	}
	if f.Parameters != nil {
		varied = f.Parameters
	}
	if len(varied) == 0 || f.Kind == HeatMap && len(varied) != 2 {
		return faultf("kind", "a sweep needs a grid, and a heatmap exactly two `parameters` of one")
	}
	return fault
}

// Varied lists the grid parameters of some algorithms.
func (s *Section) Varied(algorithms []int) []string {
	var names []string
	for _, a := range algorithms {
		for _, setting := range s.Algorithms[a].Point {
			if !slices.Contains(names, setting.Name) {
				names = append(names, setting.Name)
			}
		}
	}
	return names
}

// Labels returns the algorithms that a claim speaks of.
func (c Claim) Labels() []string {
	labels := slices.Concat(slices.Concat(c.Order...), c.Differ, c.Alike, c.Faster)
	if c.Value != nil {
		labels = append(labels, c.Value.Of)
	}
	if c.Matches != nil {
		labels = append(labels, c.Matches.Of, c.Matches.Reference)
	}
	if c.Exponential != "" {
		labels = append(labels, c.Exponential)
	}
	return labels
}

func (s *Section) checkClaim(c Claim, hasTarget bool) *Fault {
	tests := []bool{c.Order != nil, c.Differ != nil, c.Alike != nil, c.Value != nil, c.Matches != nil, c.Faster != nil, c.Exponential != ""}
	if len(slices.DeleteFunc(tests, func(given bool) bool { return !given })) != 1 {
		return faultf("text", "a claim needs exactly one of `order`, `differ`, `alike`, `value`, `matches`, `faster` and `exponential`")
	}
	labels := c.Labels()
	for i, label := range labels {
		switch a := s.AlgorithmIndex(label); {
		case a < 0:
			return s.unknownLabel("text", label)
		case slices.Contains(labels[:i], label):
			return faultf("text", "the claim names `%s` twice", label)
		case !slices.Contains(s.SelectAlgorithms(c.Algorithms), a):
			return faultf("algorithms", "`algorithms` leaves out `%s`, which the claim is about", label)
		}
	}
	switch v := c.Value; {
	case c.Order != nil && (len(c.Order) < 2 || slices.ContainsFunc(c.Order, func(place []string) bool { return len(place) == 0 })),
		(c.Differ != nil || c.Alike != nil) && len(labels) < 2, c.Faster != nil && len(labels) != 2:
		return faultf("text", "the claim needs two algorithms to compare")
	case (c.Faster != nil || c.Exponential != "") && !hasTarget:
		return faultf("text", "a claim about time to target needs a `target` in the budget")
	case v != nil && (v.Equals == nil) == (v.AtLeast == nil && v.AtMost == nil), v != nil && v.Tolerance < 0:
		return faultf("value", "`value` needs either `equals` with a `tolerance`, or `at_least` or `at_most`")
	case c.Metric != "":
		return checkMetric("metric", c.Metric)
	}
	return nil
}
