package study

import (
	"fmt"
	"slices"
)

// Merge adds the plan of another result folder. Sections merge by name, or regardless of it if each
// study has only one.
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
		} else if err := s.Sections[at].merge(section); err != nil {
			return err
		}
	}
	return nil
}

func (s *Section) merge(other *Section) error {
	var instanceAt, algorithmAt []int
	for _, instance := range other.Instances {
		at := slices.IndexFunc(s.Instances, func(own Instance) bool { return own.Name == instance.Name })
		if at < 0 {
			at, s.Instances = len(s.Instances), append(s.Instances, instance)
		} else if s.Instances[at].Key != instance.Key || s.Instances[at].Sense != instance.Sense {
			return fmt.Errorf("the folders hold different instances named %s", instance.Name)
		}
		instanceAt = append(instanceAt, at)
	}
	for _, algorithm := range other.Algorithms {
		if s.AlgorithmIndex(algorithm.Label) < 0 {
			s.Algorithms = append(s.Algorithms, algorithm)
		}
		algorithmAt = append(algorithmAt, s.AlgorithmIndex(algorithm.Label))
	}
	cellAt := map[[2]int]int{}
	for at, cell := range s.Cells {
		cellAt[[2]int{cell.Instance, cell.Algorithm}] = at
	}
	for _, cell := range other.Cells {
		cell.Instance, cell.Algorithm = instanceAt[cell.Instance], algorithmAt[cell.Algorithm]
		at, shared := cellAt[[2]int{cell.Instance, cell.Algorithm}]
		if !shared {
			s.Cells = append(s.Cells, cell)
		} else if !s.Cells[at].merge(cell) {
			return fmt.Errorf("the label %s stands for different programs, parameters or budgets in the folders (on %s); give each its own label and run the specs again, which repeats no run",
				s.Algorithms[cell.Algorithm].Label, s.Instances[cell.Instance].Name)
		}
	}
	return nil
}

// merge reports false if the cells differ in more than their seeds.
func (c *Cell) merge(other Cell) bool {
	if c.Task != other.Task {
		return false
	}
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
