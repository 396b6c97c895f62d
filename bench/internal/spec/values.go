package spec

import (
	"maps"
	"regexp"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

// Checker is a command that judges solutions.
type Checker struct {
	Command []string `yaml:"command,shorthand,required" help:"The program and its arguments, with placeholders"`
	Depends []string `yaml:"depends" help:"Further files of the checker; when one changes, the runs are made again"`
}

var (
	factName = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	// reserved names mean something else in a placeholder, a formula or group_by.
	reserved = []string{"instance", "seed", "time", "time_s", "time_ms", "iterations", "evaluations", "stall", "target",
		"scratch", "solution", "objective", "best_known", "set"}
)

// IsFactName reports whether a user's fact can have this name.
func IsFactName(name string) bool {
	return factName.MatchString(name) && !slices.Contains(reserved, name)
}

// allInstances visits the entries of every list of instances.
func (s *Spec) allInstances(yield func(strict.Path, Instances) bool) {
	goOn := true
	visit := func(at strict.Path, list []Instances) {
		for i := 0; goOn && i < len(list); i++ {
			goOn = yield(at.Index(i), list[i])
		}
	}
	visit(strict.At("instances"), s.Instances)
	if s.Tune != nil {
		visit(strict.At("tune", "test_instances"), s.Tune.TestInstances)
	}
	for _, r := range s.Readings {
		visit(r.At.Key("instances"), r.Instances)
	}
}

// checkInstances covers names and facts.
func (s *Spec) checkInstances() {
	if s.BestKnown.Parse != "" {
		s.checkPattern(s.BestKnown.Parse, s.BestKnown.File, strict.At("best_known"))
	}
	for at, listed := range s.allInstances {
		sections := []string{"facts"}
		if listed.Name != nil {
			sections = append(sections, "grid")
			s.checkNamed(listed, at)
		}
		for _, section := range sections {
			for _, name := range s.Doc.Keys(at.Key(section)) {
				if !IsFactName(name) {
					s.Doc.Refuse(at.Key(section).Key(name),
						"a fact cannot be named `%s`; use letters, digits and _, and no name that a run has itself, such as `time`", name)
				}
			}
		}
		if listed.BestKnown != nil {
			s.checkPattern(listed.BestKnown.Parse, listed.BestKnown.File, at.Key("best_known"))
		}
		for _, name := range s.Doc.Keys(at.Key("facts")) {
			s.checkPattern(listed.Facts[name].Parse, listed.Facts[name].File, at.Key("facts").Key(name))
			if _, both := listed.Grid[name]; both {
				s.Doc.Refuse(at.Key("facts").Key(name), "`%s` is in both `facts` and `grid`; keep one", name)
			}
		}
	}
}

func (s *Spec) checkPattern(pattern, file string, at strict.Path) {
	switch compiled, err := regexp.Compile(pattern); {
	case !s.Doc.Sound(at):
	case pattern == "" && file != "":
		s.Doc.Refuse(at.Key("file"), "`file` needs `parse`, the pattern that finds the value in it")
	case err != nil:
		s.Doc.Refuse(at.Key("parse"), "%v", err)
	case compiled.NumSubexp() > 1:
		s.Doc.Refuse(at.Key("parse"), "the pattern has %d groups; put one around the value, and write (?:…) for the others",
			compiled.NumSubexp())
	}
}

func (s *Spec) checkNamed(listed Instances, at strict.Path) {
	switch {
	case listed.Set != "" || listed.Path != "":
		s.Doc.Refuse(at.Key("name"), "`name` gives an instance without a file, so it goes with neither `set` nor `path`")
	case len(listed.Name) == 0 || slices.Contains(listed.Name, ""):
		s.Doc.Refuse(at.Key("name"), "`name` is empty")
	case listed.Options != nil:
		s.Doc.Refuse(at.Key("options"), "an instance without a file has `facts`, not `options`")
	case s.Problem != "custom" && !s.IsSuite() && s.Doc.Sound(strict.At("problem")):
		s.Doc.Refuse(at.Key("name"), "an instance without a file needs `problem: custom`; for a published one, write `set`")
	}
}

// markVerbatim keeps the spelling of all that goes to an external program, to which 1.10 may not be 1.1.
func (s *Spec) markVerbatim() {
	for _, a := range s.Algorithms {
		if len(a.Command) == 0 {
			continue
		}
		markSettings(a.Params)
		markAxes(a.Grid)
		for _, r := range a.Space {
			markLiterals(r.Values)
			if r.Default != nil {
				r.Default.Verbatim = true
			}
		}
	}
	for _, listed := range s.allInstances {
		for name, fact := range listed.Facts {
			fact.Setting = fact.Verbatim()
			listed.Facts[name] = fact
		}
		if listed.Name != nil {
			markAxes(listed.Grid)
		}
	}
}

func markSettings(settings map[string]Setting) {
	for name, setting := range settings {
		settings[name] = setting.Verbatim()
	}
}

// Verbatim returns a setting whose values keep their spelling.
func (s Setting) Verbatim() Setting {
	if s.Default != nil {
		s.Default = new(*s.Default)
		s.Default.Verbatim = true
	}
	s.ByInstance = maps.Clone(s.ByInstance)
	for pattern, literal := range s.ByInstance {
		literal.Verbatim = true
		s.ByInstance[pattern] = literal
	}
	return s
}

func markAxes(grid map[string]Axis) {
	for _, axis := range grid {
		markLiterals(axis.Values)
	}
}

func markLiterals(literals []strict.Literal) {
	for i := range literals {
		literals[i].Verbatim = true
	}
}
