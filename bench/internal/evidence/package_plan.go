package evidence

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// CheckPlan compares a package's plan with its spec and its runs.
func (f *Folder) CheckPlan(a *PackageAudit) {
	root := f.publishedSpec()
	_, merged := store.In(f.dir).Invocation()
	_, errRace := os.Stat(filepath.Join(f.dir, "tune.json"))
	switch {
	case merged || f.study.Tuning != nil || errRace == nil && f.study.Sections[0].AlgorithmIndex("tuned") == 0:
		a.Unchecked = append(a.Unchecked, "the plan against the spec, since a merge or a race has made it")
		return
	case root == nil:
		a.mismatchf("%s is missing or cannot be read", specName(0))
		return
	}
	options, optionsKnown := f.options()
	specs := slices.DeleteFunc(append([]*spec.Spec{root}, root.Included...), (*spec.Spec).IsSuite)
	if len(specs) != len(f.study.Sections) {
		if optionsKnown {
			a.mismatchf("the plan has %d parts, and the spec %d", len(f.study.Sections), len(specs))
		} else {
			a.Unchecked = append(a.Unchecked, "the plan against the spec, whose parts the package does not have in place")
		}
		return
	}
	listed := true
	for at, s := range specs {
		section := f.study.Sections[at]
		if s.Doc.Faults() != nil {
			a.Unchecked = append(a.Unchecked, "the plan of "+section.Name+" against its spec, which needs a file that the package lacks")
			return
		}
		for _, found := range plan.NewPlanner(s, f.catalogue, options).Disagreements(section, optionsKnown) {
			a.mismatchf("the plan of %s: %s", section.Name, found)
		}
		listed = f.checkInstances(a, s, section) && listed
	}
	a.Checked = append(a.Checked, "the plan against the spec and the runs")
	if !optionsKnown {
		a.Unchecked = append(a.Unchecked, "seeds and budgets against the spec, since the store does not say which flags were given")
	}
	if !listed {
		a.Unchecked = append(a.Unchecked, "the list of instances and their best-known values against the spec, since their files are not here")
	}
}

// checkInstances reports whether it could list those of the spec.
func (f *Folder) checkInstances(a *PackageAudit, s *spec.Spec, section *study.Section) bool {
	opened := listing.Instances(s, f.catalogue)
	if s.Doc.Faults() != nil {
		return false
	}
	same := len(opened) == len(section.Instances)
	for at := 0; same && at < len(opened); at++ {
		asked, stored := opened[at].Info, section.Instances[at]
		same = asked.Key == stored.Key && asked.Name == stored.Name && asked.Sense == stored.Sense
		if same && a.isSameTabulab() && !reflect.DeepEqual(valueOfKnown(asked), valueOfKnown(stored)) { // ours may have been updated since
			a.mismatchf("the plan of %s: the best-known value of %s is not the spec's", section.Name, stored.Name)
		}
	}
	if !same {
		a.mismatchf("the plan of %s: its instances are not those of the spec", section.Name)
	}
	return true
}

func valueOfKnown(instance study.Instance) *float64 {
	if instance.BestKnown == nil {
		return nil
	}
	return &instance.BestKnown.Value
}
