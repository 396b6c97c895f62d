package spec

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

// MaxSeeds is the greatest count of seeds.
const MaxSeeds = 1_000_000

var programKeys = []string{"parse", "build", "depends", "memory", "grace", "stop_signal", "late_results",
	"exit_codes", "stdin", "env", "terminal", "solution_file"}

// check covers what needs neither instances nor solvers, and returns the decoder's faults with its own.
func (s *Spec) check() error {
	s.checkParts()
	s.Seeds = s.checkSeeds(s.Seeds, strict.At("seeds"))
	s.checkClock()
	s.checkScales()
	return s.Doc.Faults()
}

func (s *Spec) checkParts() {
	if len(s.Algorithms) == 0 && !s.Doc.Sound(strict.At("include")) {
		return // it may be meant as a suite
	}
	if s.IsSuite() && s.Doc.Sound(strict.At("algorithms")) {
		for _, key := range s.Doc.Keys("") {
			if !slices.Contains([]string{"version", "name", "title", "description", "include", "dir", "build", "slurm", "readings", "style"}, key) {
				s.Doc.Refuse(strict.At(key), "`%s` has no effect without `algorithms`: included specs keep their own settings", key)
			}
		}
		return
	}
	if len(s.Instances) == 0 {
		s.Doc.Refuse(strict.At("instances"), "the spec needs `instances`, such as [synthetic-ranreal]")
	}
	if len(s.Algorithms) == 0 {
		s.Doc.Refuse(strict.At("algorithms"), "the spec needs `algorithms`, such as [{solver: ts}]")
	}
	for i, a := range s.Algorithms {
		s.checkAlgorithm(a, strict.At("algorithms").Index(i))
	}
	if s.Doc.Sound(strict.At("problem")) {
		s.checkProblem()
	}
}

func (s *Spec) checkProblem() {
	if s.Problem == "custom" {
		if s.Sense == "" && s.Doc.Sound(strict.At("sense")) {
			s.Doc.Refuse(strict.At("problem"), "a custom problem needs `sense: minimize` or `sense: maximize`")
		}
		return
	}
	if s.Sense != "" {
		s.Doc.Refuse(strict.At("sense"), "`sense` belongs to `problem: custom`; a known problem has its own")
	}
	if s.Checker != nil {
		s.Doc.Refuse(strict.At("checker"), "`checker` belongs to `problem: custom`; a known problem has its own evaluator")
	}
}

func (s *Spec) checkAlgorithm(a Algorithm, at strict.Path) {
	kinds := 0
	for _, given := range []bool{a.Solver != "", len(a.Command) > 0, a.IsQuoted(), a.Stored != ""} {
		if given {
			kinds++
		}
	}
	programKey := slices.IndexFunc(s.Doc.Keys(at), func(key string) bool { return slices.Contains(programKeys, key) })
	switch {
	case kinds != 1:
		s.Doc.Refuse(at, "an algorithm needs exactly one of `solver`, `command`, `literature` and `stored`")
	case a.IsQuoted() && (a.Label == "" || len(s.Doc.Keys(at)) > 2):
		s.Doc.Refuse(at, "`literature` takes a `label` and nothing else")
	case a.Table != nil && slices.Contains(s.Doc.Keys(at.Key("literature")), "time_factor") && a.Table.TimeFactor <= 0:
		s.Doc.Refuse(at.Key("literature").Key("time_factor"), "`time_factor` must be above 0")
	case a.Stored != "" && slices.ContainsFunc(s.Doc.Keys(at), func(key string) bool { return key != "stored" && key != "label" }):
		s.Doc.Refuse(at, "`stored` takes a `label` and nothing else")
	case a.Stored != "":
		s.Doc.Check(at.Key("stored"), func() error { _, err := ParseVersion(a.Stored); return err })
	case len(a.Command) == 0 && programKey >= 0:
		s.Doc.Refuse(at, "`%s` applies to a `command` only", s.Doc.Keys(at)[programKey])
	case a.Solver != "" && s.Problem == "custom":
		s.Doc.Refuse(at, "no built-in solver knows a custom problem; give a `command`")
	}
	if a.Runs() && !a.Budget.Limited() && !s.Budget.Limited() && s.Doc.Sound(at.Key("budget")) {
		s.Doc.Refuse(strict.At("budget"),
			"a run needs a limit: give `budget` a `time`, `iterations`, `evaluations` or `stall`; a `target` alone may never be reached")
	}
	if a.Parse != nil && s.Doc.Sound(at.Key("parse")) {
		s.checkParse(a.Parse, at.Key("parse"))
	}
	given := map[string]string{}
	for _, section := range []string{"params", "grid", "space"} {
		for _, name := range s.Doc.Keys(at.Key(section)) {
			if other := given[name]; other != "" {
				s.Doc.Refuse(at.Key(section).Key(name), "`%s` is in both `%s` and `%s`; keep one", name, other, section)
			}
			given[name] = section
		}
	}
}

func (s *Spec) checkParse(p *Parse, at strict.Path) {
	switch {
	case p.Objective == "" && p.Optimal == "":
		s.Doc.Refuse(at, "`parse` needs `objective`, or `optimal` for a decision problem")
	case p.Entry != "" && p.Solution != "":
		s.Doc.Refuse(at.Key("entry"), "`entry` and `solution` both read the solution; keep one")
	case p.Entry == "" && (p.FirstIndex != 0 || p.Length != ""):
		s.Doc.Refuse(at, "`first_index` and `length` apply to `entry` only")
	}
}

// checkSeeds returns them with their list filled in.
func (s *Spec) checkSeeds(seeds *Seeds, at strict.Path) *Seeds {
	if seeds == nil || !s.Doc.Sound(at) {
		seeds = &Seeds{Count: 1}
	}
	if len(seeds.List) == 0 && (seeds.Count < 1 || seeds.Count > MaxSeeds) || len(seeds.List) > 0 && seeds.Count != 0 {
		s.Doc.Refuse(at, "`seeds` must be a count from 1 to the limit of %d, or a list", MaxSeeds)
		return seeds
	}
	seen := map[int64]bool{}
	for i, seed := range seeds.List {
		if seen[seed] {
			s.Doc.Refuse(at.Index(i), "seed %d is listed twice", seed)
		}
		seen[seed] = true
	}
	seeds.List = append(seeds.List, FirstSeeds(seeds.Count)...)
	return seeds
}

// FirstSeeds returns the seeds from 1 to count.
func FirstSeeds(count int) (seeds []int64) {
	for seed := range count {
		seeds = append(seeds, int64(seed+1))
	}
	return seeds
}
