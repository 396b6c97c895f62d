package study

import (
	"errors"
	"slices"
)

// Check makes sure that a study read from a file can be reported on.
func (s *Study) Check() error {
	if s == nil || len(s.Sections) == 0 || slices.Contains(s.Sections, nil) {
		return errors.New("it has no experiment")
	}
	for _, section := range s.Sections {
		for _, variant := range section.Variants() {
			if slices.ContainsFunc(variant.Cells, func(cell Cell) bool {
				return uint(cell.Instance) >= uint(len(variant.Instances)) || uint(cell.Algorithm) >= uint(len(section.Algorithms))
			}) {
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
	// Missing is the spec key that lacks what the layout asks for: algorithms, instances or budget.
	// It is empty for a fault of the layout alone.
	Missing string
}

var layoutFaults func(s *Section, hasTarget bool) []Fault

// RegisterLayoutCheck is for package reports, which declares the kinds of table, figure and claim.
// It builds on this package, so it hands in their checks when it is imported.
func RegisterLayoutCheck(faults func(s *Section, hasTarget bool) []Fault) { layoutFaults = faults }

// CheckLayout returns the first fault that package reports finds in the tables, figures and claims,
// or nil.
func (s *Section) CheckLayout(hasTarget bool) *Fault {
	if layoutFaults == nil {
		return nil
	}
	if faults := layoutFaults(s, hasTarget); len(faults) > 0 {
		return &faults[0]
	}
	return nil
}
