package study

import (
	"errors"
	"fmt"
	"slices"
)

// Reading is another way to read what a paper leaves open. The section itself is the plain reading.
type Reading struct {
	Name string `json:"name"`
	Why  string `json:"why"`
	// LeftOut says that it has no runs, and so gives no verdict.
	LeftOut bool `json:"left_out,omitempty"`
	// OwnInstances says that Instances replace those of the section.
	OwnInstances bool       `json:"own_instances,omitempty"`
	Instances    []Instance `json:"instances,omitempty"`
	// Cells holds those that differ from the plain ones, which with OwnInstances are all.
	Cells []Cell `json:"cells,omitempty"`
}

// Variant is some cells of a section: the plain ones at a time scale, or those of a reading.
type Variant struct {
	Scale     float64
	Reading   string
	Instances []Instance // that the cells refer to
	Cells     []Cell
}

// Variants returns all cells of a section: scale 1, the other scales, and then the readings.
func (s *Section) Variants() (variants []Variant) {
	for _, scaled := range s.AtAllScales() {
		variants = append(variants, Variant{Scale: scaled.Scale, Instances: s.Instances, Cells: scaled.Cells})
	}
	for _, r := range s.Readings {
		variants = append(variants, Variant{Scale: 1, Reading: r.Name, Instances: s.view(r).Instances, Cells: r.Cells})
	}
	return variants
}

// view returns a reading as a section that has only its cells.
func (s *Section) view(r Reading) *Section {
	view := &Section{Algorithms: s.Algorithms, Instances: s.Instances, Cells: r.Cells}
	if r.OwnInstances {
		view.Instances = r.Instances
	}
	return view
}

// mergeReadings follows the merge of the plain cells. The indices map those of other into s, and grown tells, for s and
// for other, the algorithms that the merge gave further runs. It returns the readings that it must leave out for lack of those.
func (s *Section) mergeReadings(other *Section, instanceAt, algorithmAt []int, grown [2]map[int]bool) (leftOut []string, err error) {
	outgrown := func(r *Reading, grown map[int]bool) {
		if slices.ContainsFunc(r.Cells, func(cell Cell) bool { return grown[cell.Algorithm] }) {
			*r, leftOut = Reading{Name: r.Name, Why: r.Why, OwnInstances: r.OwnInstances, LeftOut: true}, append(leftOut, r.Name)
		}
	}
	for at, own := range s.Readings {
		if !slices.ContainsFunc(other.Readings, func(r Reading) bool { return r.Name == own.Name && !r.LeftOut }) {
			outgrown(&s.Readings[at], grown[0])
		}
	}
	for _, theirs := range other.Readings {
		at := slices.IndexFunc(s.Readings, func(r Reading) bool { return r.Name == theirs.Name })
		if at < 0 {
			at, s.Readings = len(s.Readings), append(s.Readings, Reading{LeftOut: true})
		} else if theirs.LeftOut {
			continue
		}
		own := &s.Readings[at]
		alone := own.LeftOut
		if alone {
			*own = Reading{Name: theirs.Name, Why: theirs.Why, LeftOut: theirs.LeftOut, OwnInstances: theirs.OwnInstances}
		}
		if err := s.mergeReading(own, theirs, instanceAt, algorithmAt); err != nil {
			return nil, fmt.Errorf("under the reading %s, %w", own.Name, err)
		}
		if alone {
			outgrown(own, grown[1])
		}
	}
	return leftOut, nil
}

func (s *Section) mergeReading(own *Reading, theirs Reading, instanceAt, algorithmAt []int) (err error) {
	if own.OwnInstances != theirs.OwnInstances {
		return errors.New("only one folder replaces the instances; give the readings different names and run the specs again")
	}
	view := s.view(*own)
	if own.OwnInstances {
		if instanceAt, err = view.mergeInstances(theirs.Instances); err != nil {
			return err
		}
		own.Instances = view.Instances
	}
	return view.mergeCells(&own.Cells, moved(theirs.Cells, instanceAt, algorithmAt))
}
