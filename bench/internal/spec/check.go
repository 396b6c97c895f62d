package spec

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

const maxSeeds = 1_000_000

// check covers what needs neither instances nor solvers.
func (s *Spec) check() error {
	if len(s.Include) > 0 && len(s.Algorithms) == 0 {
		for _, key := range s.Doc.Keys("") {
			if !slices.Contains([]string{"version", "name", "title", "description", "include", "dir", "slurm"}, key) {
				return s.Doc.Errorf(strict.At(key), "`%s` has no effect without `algorithms`: included specs keep their own settings", key)
			}
		}
		return nil
	}
	if len(s.Instances) == 0 {
		return s.Doc.Errorf(strict.At("instances"), "the spec needs `instances`, such as [synthetic-ranreal]")
	}
	if len(s.Algorithms) == 0 {
		return s.Doc.Errorf(strict.At("algorithms"), "the spec needs `algorithms`, such as [{solver: ts}]")
	}
	for i, a := range s.Algorithms {
		if err := s.checkAlgorithm(a, strict.At("algorithms").Index(i)); err != nil {
			return err
		}
	}
	switch custom := s.Problem == "custom"; {
	case custom && s.Sense == "":
		return s.Doc.Errorf(strict.At("problem"), "a custom problem needs `sense: minimize` or `sense: maximize`")
	case !custom && s.Sense != "":
		return s.Doc.Errorf(strict.At("sense"), "`sense` belongs to `problem: custom`; a known problem has its own")
	case !custom && s.Checker != nil:
		return s.Doc.Errorf(strict.At("checker"), "`checker` belongs to `problem: custom`; a known problem has its own evaluator")
	}
	return s.checkSeeds()
}

func (s *Spec) checkAlgorithm(a Algorithm, at strict.Path) error {
	kinds := 0
	for _, given := range []bool{a.Solver != "", len(a.Command) > 0, a.Literature != nil} {
		if given {
			kinds++
		}
	}
	switch {
	case kinds != 1:
		return s.Doc.Errorf(at, "an algorithm needs exactly one of `solver`, `command` and `literature`")
	case a.Literature != nil && (a.Label == "" || len(s.Doc.Keys(at)) > 2):
		return s.Doc.Errorf(at, "`literature` takes a `label` and nothing else")
	case len(a.Command) == 0 && (a.Parse != nil || a.Depends != nil || a.Limits != Limits{}):
		return s.Doc.Errorf(at, "`parse`, `depends`, `memory` and `grace` apply to a `command` only")
	case a.Solver != "" && s.Problem == "custom":
		return s.Doc.Errorf(at, "no built-in solver knows a custom problem; give a `command`")
	case a.Literature == nil && !a.Budget.Limited() && !s.Budget.Limited():
		return s.Doc.Errorf(strict.At("budget"), "a run needs a limit: give `budget` a `time`, `iterations` or `stall`; a `target` alone may never be reached")
	}
	given := map[string]string{}
	for _, section := range []string{"params", "grid", "space"} {
		for _, name := range s.Doc.Keys(at.Key(section)) {
			if other := given[name]; other != "" {
				return s.Doc.Errorf(at.Key(section).Key(name), "`%s` is in both `%s` and `%s`; keep one", name, other, section)
			}
			given[name] = section
		}
	}
	return nil
}

func (s *Spec) checkSeeds() error {
	at := strict.At("seeds")
	if s.Seeds == nil {
		s.Seeds = &Seeds{Count: 1}
	}
	if len(s.Seeds.List) == 0 && (s.Seeds.Count < 1 || s.Seeds.Count > maxSeeds) || len(s.Seeds.List) > 0 && s.Seeds.Count != 0 {
		return s.Doc.Errorf(at, "`seeds` must be a count from 1 to the limit of %d, or a list", maxSeeds)
	}
	seen := map[int64]bool{}
	for i, seed := range s.Seeds.List {
		if seen[seed] {
			return s.Doc.Errorf(at.Index(i), "seed %d is listed twice", seed)
		}
		seen[seed] = true
	}
	for seed := range s.Seeds.Count {
		s.Seeds.List = append(s.Seeds.List, int64(seed+1))
	}
	return nil
}
