package analysis

import (
	"reflect"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/study"
)

// Readings lists those of a study, each name once. One counts as left out if it is so in any section.
func Readings(st *study.Study) (all []study.Reading) {
	for _, section := range st.Sections {
		for _, r := range section.Readings {
			at := slices.IndexFunc(all, func(other study.Reading) bool { return other.Name == r.Name })
			if at < 0 {
				all = append(all, study.Reading{Name: r.Name, Why: r.Why, LeftOut: r.LeftOut})
				continue
			}
			if all[at].LeftOut = all[at].LeftOut || r.LeftOut; !strings.Contains(all[at].Why, r.Why) {
				all[at].Why += " " + r.Why
			}
		}
	}
	return all
}

// Under returns the sections of a study under some readings at once, which must not Clash. They form a study of their
// own, as if only they had been run.
func Under(st *study.Study, names ...string) []*Source {
	read := *st
	read.Sections = nil
	for _, section := range st.Sections {
		view := *section
		view.Scaled, view.Readings = nil, nil
		for _, r := range section.Readings {
			if !slices.Contains(names, r.Name) {
				continue
			}
			if r.OwnInstances {
				view.Instances, view.Cells = r.Instances, nil
			}
			view.Cells = overlaid(view.Cells, r.Cells)
		}
		read.Sections = append(read.Sections, &view)
	}
	return Sources(&read)
}

func placesOf(cells []study.Cell) map[[2]int]bool {
	places := map[[2]int]bool{}
	for _, cell := range cells {
		places[[2]int{cell.Instance, cell.Algorithm}] = true
	}
	return places
}

func overlaid(plain, changed []study.Cell) []study.Cell {
	replaced := placesOf(changed)
	cells := slices.DeleteFunc(slices.Clone(plain), func(cell study.Cell) bool { return replaced[[2]int{cell.Instance, cell.Algorithm}] })
	for _, cell := range changed {
		if cell.Speed != 0 {
			cell.Runs = slices.Clone(cell.Runs)
			for at, run := range cell.Runs {
				cell.Runs[at] = atSpeed(run, cell.Speed)
			}
		}
		cells = append(cells, cell)
	}
	return cells
}

// atSpeed returns the run as a program that many times as fast would have made it.
func atSpeed(run *study.Run, speed float64) *study.Run {
	faster := *run
	faster.TimeToBest, faster.CPUSeconds, faster.WallSeconds = run.TimeToBest/speed, run.CPUSeconds/speed, run.WallSeconds/speed
	faster.Budget = run.Budget.Scaled(1/speed).On(run.Budget.Clock(), run.Budget.Rate()*speed)
	if run.Detail != nil {
		faster.Detail = func() (study.Detail, error) {
			detail, err := run.Detail()
			detail.Trace = slices.Clone(detail.Trace)
			for at := range detail.Trace {
				detail.Trace[at][0] /= speed
			}
			return detail, err
		}
	}
	return &faster
}

// Clash reports whether two readings change the same cell, so that no runs show both at once.
func Clash(st *study.Study, one, other string) bool {
	for _, section := range st.Sections {
		named := slices.DeleteFunc(slices.Clone(section.Readings), func(r study.Reading) bool {
			return r.Name != one && r.Name != other || len(r.Cells) == 0
		})
		if len(named) < 2 {
			continue
		}
		changed := placesOf(named[0].Cells)
		if named[0].OwnInstances || named[1].OwnInstances ||
			slices.ContainsFunc(named[1].Cells, func(cell study.Cell) bool { return changed[[2]int{cell.Instance, cell.Algorithm}] }) {
			return true
		}
	}
	return false
}

// SameRuns reports whether some algorithms have the same instances and runs in both comparisons, made or not, and
// if so, whether also at the same speed.
func SameRuns(one, other *Comparison, algorithms []int) (runs, speed bool) {
	if len(one.Instances) != len(other.Instances) {
		return false, false
	}
	speed = true
	for i, instance := range one.Instances {
		at := i
		if other.Instances[at].Name != instance.Name {
			at = slices.IndexFunc(other.Instances, func(o study.Instance) bool { return o.Name == instance.Name })
		}
		if at < 0 || !reflect.DeepEqual(instance.BestKnown, other.Instances[at].BestKnown) {
			return false, false
		}
		for _, a := range algorithms {
			own, theirs := one.Samples[i][a].cell, other.Samples[at][a].cell
			if !slices.Equal(slices.Sorted(slices.Values(own.RunIDs)), slices.Sorted(slices.Values(theirs.RunIDs))) {
				return false, false
			}
			if own.Speed != theirs.Speed && theirs.Capped { // a cap has taken away what the speed gave
				return false, false
			}
			speed = speed && own.Speed == theirs.Speed
		}
	}
	return true, speed
}

// GapsOf counts the instances on which an algorithm has neither a run, made or not, nor a quoted value.
func (c *Comparison) GapsOf(a int) (gaps int) {
	for _, row := range c.Samples {
		if row[a].Is(Missing) && row[a].Unmade == 0 {
			gaps++
		}
	}
	return gaps
}
