package study

import (
	"fmt"
	"slices"
)

// PlainReading is what reports and flags call the section itself.
const PlainReading = "plain"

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

// mergeReadings follows the merge of the plain cells, which were those of s and of other before. The indices map those of
// other into s. A reading that one folder lacks is left out, and returned, if that folder has further runs.
func (s *Section) mergeReadings(other *Section, instanceAt, algorithmAt []int, before [2]plainCells) (leftOut []string, err error) {
	runs := summarise(s.Cells).runs
	keepIfWhole := func(r *Reading, from plainCells) {
		if runs > from.runs && !r.LeftOut {
			*r, leftOut = Reading{Name: r.Name, Why: r.Why, OwnInstances: r.OwnInstances, LeftOut: true}, append(leftOut, r.Name)
		}
	}
	for at, own := range s.Readings {
		if !slices.ContainsFunc(other.Readings, func(r Reading) bool { return r.Name == own.Name && !r.LeftOut }) {
			keepIfWhole(&s.Readings[at], before[0])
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
		} else if own.OwnInstances != theirs.OwnInstances ||
			!own.OwnInstances && !changeAlike(own.Cells, moved(theirs.Cells, instanceAt, algorithmAt), before) {
			return nil, fmt.Errorf("the folders mean different things by the reading %s; give each its own name and run the specs again, "+
				"which repeats no run", own.Name)
		}
		if err := s.mergeReading(own, theirs, instanceAt, algorithmAt); err != nil {
			return nil, fmt.Errorf("under the reading %s, %w", own.Name, err)
		}
		if alone {
			keepIfWhole(own, before[1])
		}
	}
	return leftOut, nil
}

// changeAlike reports whether two folders change the same ones of the cells that both have.
func changeAlike(own, theirs []Cell, before [2]plainCells) bool {
	changed := [2]map[[2]int]bool{summarise(own).places, summarise(theirs).places}
	for place := range before[0].places {
		if before[1].places[place] && changed[0][place] != changed[1][place] {
			return false
		}
	}
	return true
}

func (s *Section) mergeReading(own *Reading, theirs Reading, instanceAt, algorithmAt []int) (err error) {
	view := s.view(*own)
	if own.OwnInstances {
		if instanceAt, err = view.mergeInstances(theirs.Instances); err != nil {
			return err
		}
		own.Instances = view.Instances
	}
	return view.mergeCells(&own.Cells, moved(theirs.Cells, instanceAt, algorithmAt))
}

// plainCells is what a folder held before a merge.
type plainCells struct {
	places map[[2]int]bool
	runs   int
}

func summarise(cells []Cell) plainCells {
	held := plainCells{places: map[[2]int]bool{}}
	for _, cell := range cells {
		held.places[[2]int{cell.Instance, cell.Algorithm}], held.runs = true, held.runs+len(cell.RunIDs)
	}
	return held
}
