package versions

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// History holds each label's versions, the oldest first.
type History map[string][]*Version

// Read finds the versions in all that was ever planned. A run's record does not suffice, since labels may share runs.
func Read(plans []store.UsedPlan, stored *store.Runs) History {
	passedOn := map[string]bool{} // runs that count under a newer ID: those of an earlier release, and those of --keep
	var columns []column
	for _, st := range plans {
		for _, section := range st.Sections {
			for _, c := range columnsOf(section, stored, passedOn) {
				c.turn = st.Turn
				columns = append(columns, c)
			}
		}
	}
	parts := map[string][]*Version{}
	for _, c := range columns {
		c.records = slices.DeleteFunc(c.records, func(r Record) bool { return passedOn[r.ID] })
		parts[c.label] = append(parts[c.label], c.split()...)
	}
	history := History{}
	for label, own := range parts {
		if len(own) > 0 {
			history[label] = join(own)
		}
	}
	return history
}

// column is the runs that a plan lists for a label.
type column struct {
	label   string
	records []Record
	turn    int
}

// columnsOf leaves out the readings, which are no versions.
func columnsOf(section *study.Section, stored *store.Runs, passedOn map[string]bool) []column {
	columns := make([]column, len(section.Algorithms))
	for _, scaled := range section.AtAllScales() {
		for _, cell := range scaled.Cells {
			algorithm := section.Algorithms[cell.Algorithm]
			for _, id := range cell.RunIDs {
				run := stored.ByID[id]
				adoption, adopted := stored.Adoption(id)
				if run == nil || algorithm.Stored != "" {
					continue
				}
				r := Record{Run: run, ID: id, Task: cell.Task, Capped: cell.Capped, on: section.Instances[cell.Instance],
					setting: setting{run.Solver, run.Revision, run.Program, run.Params, adopted}, files: stored.FootprintOf(id)}
				if adopted {
					passedOn[adoption.Of] = true
				}
				columns[cell.Algorithm] = column{label: algorithm.Label, records: append(columns[cell.Algorithm].records, r)}
			}
		}
	}
	return columns
}

// split parts a column whose plan was interrupted, and whose other runs a later version has made.
func (c column) split() (parts []*Version) {
	slices.SortStableFunc(c.records, func(a, b Record) int { return a.Finished.Compare(b.Finished) })
	for _, r := range c.records {
		at := slices.IndexFunc(parts, func(part *Version) bool { return part.admits(r) })
		if at < 0 {
			at, parts = len(parts), append(parts, newVersion(c.label))
		}
		parts[at].add(r)
		parts[at].turn = c.turn
	}
	return parts
}

// join takes the parts in the order in which each brought a run of its own, so that later runs change no number.
func join(parts []*Version) (versions []*Version) {
	seen, next := map[*study.Run]bool{}, map[*Version]int{}
	birth := func(part *Version) int64 {
		for next[part] < len(part.Records) && seen[part.Records[next[part]].Run] {
			next[part]++
		}
		if next[part] == len(part.Records) {
			return 0
		}
		return part.Records[next[part]].Finished.UnixMicro()
	}
	for len(parts) > 0 {
		part := slices.MinFunc(parts, func(a, b *Version) int { return cmp.Or(cmp.Compare(birth(a), birth(b)), a.Last.Compare(b.Last)) })
		parts = slices.DeleteFunc(parts, func(other *Version) bool { return other == part })
		at := slices.IndexFunc(versions, func(v *Version) bool { return v.takesIn(part) })
		if at < 0 {
			at, versions = len(versions), append(versions, newVersion(part.Label))
			versions[at].Number = at + 1
		}
		versions[at].turn = max(versions[at].turn, part.turn)
		for _, r := range part.Records {
			versions[at].add(r)
			seen[r.Run] = true
		}
	}
	return versions
}

// Find returns a version. The previous one is that which was last in use before the present one, or nil if there is none.
// One whose runs all failed is only a last resort.
func (h History) Find(asked spec.Version, isPresent func(*Version) bool) (*Version, error) {
	all := h[asked.Label]
	switch {
	case asked.Number == 0:
		byUse := slices.Clone(all)
		slices.SortStableFunc(byUse, func(a, b *Version) int {
			return cmp.Or(cmp.Compare(min(a.successes, 1), min(b.successes, 1)), cmp.Compare(a.turn, b.turn))
		})
		for _, v := range slices.Backward(byUse) {
			if !isPresent(v) {
				return v, nil
			}
		}
		return nil, nil
	case all == nil:
		return nil, h.lacks(asked.Label)
	case asked.Number > len(all):
		return nil, fmt.Errorf("there is no %s; the latest stored version is %s", asked, all[len(all)-1])
	}
	return all[asked.Number-1], nil
}

func (h History) lacks(label string) error {
	return fmt.Errorf("the result folder has no runs of `%s`: %s", label, text.Suggest(label, slices.Sorted(maps.Keys(h))))
}
