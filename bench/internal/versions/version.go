// Package versions sorts the stored runs of each label by the program and parameters that made them. A budget, a
// seed or a further instance makes no new version.
package versions

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Record is a stored run, with what a cell needs to list it.
type Record struct {
	*study.Run
	ID     string // under which it counts
	Task   string
	Capped bool

	on      study.Instance
	setting setting
	files   footprint.Footprint
}

// place is an instance, in whichever plan.
type place struct{ key, name string }

func placeOf(instance study.Instance) place { return place{instance.Key, instance.Name} }

// setting is what a label stood for on an instance, beside its files.
type setting struct {
	solver, revision string
	program          string
	params           solvers.Values
	adopted          bool // it counts for another build than the one that made it
}

func settingOf(task *plan.Task) setting {
	s := setting{solver: task.Solver, revision: task.Revision, params: task.Params}
	if task.Program != nil {
		s.program = task.Program.Checksum
	}
	return s
}

func (s setting) agrees(other setting) bool {
	return s.solver == other.solver && maps.Equal(s.params, other.params) &&
		(s.program == other.program && s.revision == other.revision || s.adopted || other.adopted)
}

// Version is the runs that one state of a label has made.
type Version struct {
	Label       string
	Number      int
	First, Last time.Time // when its runs ended
	Records     []Record  // in that order

	byPlace         map[place][]Record
	has             map[*study.Run]bool
	files           footprint.Version
	turn, successes int
	opaque          bool // it has runs of which neither the build nor the files are known
}

func newVersion(label string) *Version {
	return &Version{Label: label, byPlace: map[place][]Record{}, has: map[*study.Run]bool{}}
}

func (v *Version) String() string { return fmt.Sprint(v.Label, "@", v.Number) }

// Instances counts those that it has runs on.
func (v *Version) Instances() int { return len(v.byPlace) }

func (v *Version) add(r Record) {
	if v.has[r.Run] && slices.ContainsFunc(v.byPlace[placeOf(r.on)], func(own Record) bool { return own.Run == r.Run }) {
		return
	}
	if v.files.Add(r.files); v.Records == nil || r.Finished.Before(v.First) {
		v.First = r.Finished
	}
	if r.Finished.After(v.Last) {
		v.Last = r.Finished
	}
	if r.Status == study.OK {
		v.successes++
	}
	v.opaque = v.opaque || r.setting.adopted && r.files == nil
	v.has[r.Run], v.Records, v.byPlace[placeOf(r.on)] = true, append(v.Records, r), append(v.byPlace[placeOf(r.on)], r)
}

// admits reports whether nothing sets a run apart from the version's own.
func (v *Version) admits(r Record) bool {
	own := v.byPlace[placeOf(r.on)]
	return v.files.Conflict(r.files) == "" &&
		(own == nil || own[0].setting.agrees(r.setting) && own[len(own)-1].setting.agrees(r.setting))
}

// takesIn reports whether the runs of a plan are more of this version. On other instances only, that needs a setting in common.
func (v *Version) takesIn(part *Version) bool {
	if slices.ContainsFunc(part.Records, func(r Record) bool { return !v.admits(r) }) {
		return false
	}
	if v.opaque || part.opaque {
		return slices.ContainsFunc(part.Records, func(r Record) bool { return v.has[r.Run] })
	}
	for at := range part.byPlace {
		if v.byPlace[at] != nil {
			return true
		}
	}
	for _, theirs := range part.byPlace {
		for _, own := range v.byPlace {
			if own[0].setting.agrees(theirs[0].setting) {
				return true
			}
		}
	}
	return false
}

// On returns its runs on an instance. It passes over those that were given other facts.
func (v *Version) On(instance study.Instance) []Record {
	return slices.DeleteFunc(slices.Clone(v.byPlace[placeOf(instance)]), func(r Record) bool {
		for name, value := range r.on.Given {
			if now, has := instance.Given[name]; has && now != value {
				return true
			}
		}
		return false
	})
}

// Within returns one run for each seed that has any under a budget, by their seeds. Of two, the later counts.
func Within(records []Record, budget solvers.Budget) []Record {
	bySeed := map[int64]Record{}
	for _, r := range records {
		if known, has := bySeed[r.Seed]; SameBudget(r.Budget, budget) && (!has || r.Finished.After(known.Finished)) {
			bySeed[r.Seed] = r
		}
	}
	var kept []Record
	for _, seed := range slices.Sorted(maps.Keys(bySeed)) {
		kept = append(kept, bySeed[seed])
	}
	return kept
}

// SameBudget compares the targets by their values.
func SameBudget(a, b solvers.Budget) bool {
	if a.Target != nil && b.Target != nil && *a.Target == *b.Target {
		a.Target = b.Target
	}
	return a == b
}
