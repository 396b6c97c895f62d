package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
)

// Merge adds the plan of another result folder. Sections merge by name, or regardless of it if each
// study has only one. The first study gives the layout, and no number depends on the order.
func (s *Study) Merge(other *Study) error {
	if s.TimeScale != other.TimeScale || s.MaxSeconds != other.MaxSeconds {
		return fmt.Errorf("the folders were run with different --time-scale or --max-time")
	}
	for _, section := range other.Sections {
		at := slices.IndexFunc(s.Sections, func(own *Section) bool { return own.Name == section.Name })
		if len(s.Sections) == 1 && len(other.Sections) == 1 {
			at = 0
		}
		if at < 0 {
			s.Sections = append(s.Sections, section)
			continue
		}
		for _, label := range s.Sections[at].uncheckedLabels(section) {
			s.Warnings = append(s.Warnings,
				fmt.Sprintf("the folders ran %s on different instances, so nothing shows that its settings and budget were the same", label))
		}
		leftOut, err := s.Sections[at].merge(section)
		if err != nil {
			return err
		}
		for _, name := range leftOut {
			s.Warnings = append(s.Warnings, fmt.Sprintf("the reading %s is left out, since it lacks runs that another folder adds", name))
		}
	}
	return s.Check()
}

// uncheckedLabels returns the labels of both sections if they have no instance to compare them on.
func (s *Section) uncheckedLabels(other *Section) (labels []string) {
	for _, instance := range other.Instances {
		if slices.ContainsFunc(s.Instances, func(own Instance) bool { return own.Name == instance.Name }) {
			return nil
		}
	}
	for _, algorithm := range other.Algorithms {
		if !algorithm.Quoted && s.AlgorithmIndex(algorithm.Label) >= 0 {
			labels = append(labels, algorithm.Label)
		}
	}
	return labels
}

// merge returns the readings that it had to leave out.
func (s *Section) merge(other *Section) (leftOut []string, err error) {
	if s.MaxSeconds != other.MaxSeconds {
		s.MaxSeconds = 0 // the cells know which of them were capped
	}
	if !agree(&s.Aggregate, other.Aggregate) || !agree(&s.Differences, other.Differences) || !agree(&s.Level, other.Level) {
		return nil, errors.New("the folders differ in `aggregate`, `differences` or `level`; " +
			"make them agree and run the specs again, which repeats no run")
	}
	instanceAt, err := s.mergeInstances(other.Instances)
	if err != nil {
		return nil, err
	}
	s.mergeTargets(other)
	var algorithmAt []int
	for _, algorithm := range other.Algorithms {
		if s.AlgorithmIndex(algorithm.Label) < 0 {
			s.Algorithms = append(s.Algorithms, algorithm)
		} else if !reflect.DeepEqual(s.Algorithms[s.AlgorithmIndex(algorithm.Label)].Quoting, algorithm.Quoting) {
			return nil, fmt.Errorf("the folders quote %s in different ways; give each its own label and run the specs again", algorithm.Label)
		}
		if own := &s.Algorithms[s.AlgorithmIndex(algorithm.Label)]; strings.HasSuffix(own.Stored, "@previous") {
			own.Stored = algorithm.Stored // that folder had no earlier version
		}
		algorithmAt = append(algorithmAt, s.AlgorithmIndex(algorithm.Label))
	}
	theirs := moved(other.Cells, instanceAt, algorithmAt)
	before := [2]plainCells{summarise(s.Cells), summarise(theirs)}
	err = s.mergeCells(&s.Cells, theirs)
	for _, scaled := range other.Scaled {
		at, found := slices.BinarySearchFunc(s.Scaled, scaled.Scale, func(own Scaled, scale float64) int { return cmp.Compare(own.Scale, scale) })
		if !found {
			s.Scaled = slices.Insert(s.Scaled, at, Scaled{Scale: scaled.Scale})
		}
		err = cmp.Or(err, s.mergeCells(&s.Scaled[at].Cells, moved(scaled.Cells, instanceAt, algorithmAt)))
	}
	if err != nil {
		return nil, err
	}
	return s.mergeReadings(other, instanceAt, algorithmAt, before)
}

// mergeInstances returns the place that each of the others gets.
func (s *Section) mergeInstances(others []Instance) (instanceAt []int, err error) {
	for _, instance := range others {
		at := slices.IndexFunc(s.Instances, func(own Instance) bool { return own.Name == instance.Name })
		if at < 0 {
			at, s.Instances = len(s.Instances), append(s.Instances, instance)
		} else if !s.Instances[at].merge(instance) {
			return nil, fmt.Errorf("the folders hold different instances named %s, or give it different facts", instance.Name)
		}
		instanceAt = append(instanceAt, at)
	}
	return instanceAt, nil
}

// moved returns cells with the indices that they have in another section.
func moved(cells []Cell, instanceAt, algorithmAt []int) []Cell {
	cells = slices.Clone(cells)
	for i, cell := range cells {
		cells[i].Instance, cells[i].Algorithm = instanceAt[cell.Instance], algorithmAt[cell.Algorithm]
	}
	return cells
}

func (s *Section) mergeCells(own *[]Cell, others []Cell) error {
	cellAt := map[[2]int]int{}
	for at, cell := range *own {
		cellAt[[2]int{cell.Instance, cell.Algorithm}] = at
	}
	for _, cell := range others {
		at, shared := cellAt[[2]int{cell.Instance, cell.Algorithm}]
		if !shared {
			*own = append(*own, cell)
		} else if !(*own)[at].merge(cell) {
			return fmt.Errorf("the label %s stands for different programs, parameters, budgets or quoted values in the folders (on %s); "+
				"give each its own label and run the specs again, which repeats no run",
				s.Algorithms[cell.Algorithm].Label, s.Instances[cell.Instance].Name)
		}
	}
	return nil
}

// merge reports false if the cells differ in more than their seeds.
func (c *Cell) merge(other Cell) bool {
	if c.Task != other.Task || c.Speed != other.Speed || c.Quoted != nil && other.Quoted != nil && *c.Quoted != *other.Quoted {
		return false
	}
	if len(other.Quotes) > 0 && !join(&c.Quotes, other.Quotes) {
		return false
	}
	c.Quoted = cmp.Or(c.Quoted, other.Quoted)
	c.Capped = c.Capped || other.Capped
	held := map[string]bool{}
	for _, id := range c.RunIDs {
		held[id] = true
	}
	for _, id := range other.RunIDs {
		if !held[id] {
			c.RunIDs = append(c.RunIDs, id)
		}
	}
	return true
}

// agree fills in a setting that is not given, and reports false if both are and differ.
func agree[T comparable](own *T, other T) bool {
	*own = cmp.Or(*own, other)
	return *own == cmp.Or(other, *own)
}

// merge reports false if the two are not one instance. Of two best-known values it takes the better.
func (i *Instance) merge(other Instance) bool {
	if i.Key != other.Key || i.Sense != other.Sense || !join(&i.Facts, other.Facts) || !join(&i.Given, other.Given) {
		return false
	}
	better := func(a, b *instances.Reference) *instances.Reference {
		if a == nil || b != nil && i.Sense.Cost(b.Value) < i.Sense.Cost(a.Value) {
			return b
		}
		return a
	}
	values := slices.Concat(i.Disputed, other.Disputed)
	if i.BestKnown != nil && other.BestKnown != nil {
		values = append(values, i.BestKnown.Value, other.BestKnown.Value)
	}
	i.BestKnown, i.Published = better(i.BestKnown, other.BestKnown), better(i.Published, other.Published)
	i.Disputed = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(values))), func(v float64) bool {
		return i.BestKnown == nil || instances.Tie(v, i.BestKnown.Value)
	})
	return true
}

// join adds other's entries, and reports false if one has two values.
func join[K, V comparable](own *map[K]V, other map[K]V) bool {
	joined := map[K]V{}
	maps.Copy(joined, *own)
	for name, value := range other {
		if held, has := joined[name]; has && held != value {
			return false
		}
		joined[name] = value
	}
	*own = joined
	return true
}

// mergeTargets takes the harder of two, since a target that follows the best-known value then follows the better one.
func (s *Section) mergeTargets(other *Section) {
	for _, own := range s.Figures {
		for _, figure := range other.Figures {
			if own.Targets == nil || own.Target != figure.Target {
				continue
			}
			for _, instance := range other.Instances {
				target, given := figure.Targets[instance.Name]
				if held, has := own.Targets[instance.Name]; given && (!has || instance.Sense.Better(target, held)) {
					own.Targets[instance.Name] = target
				}
			}
		}
	}
}
