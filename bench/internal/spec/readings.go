package spec

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Reading is another way to read what a paper leaves open.
type Reading struct {
	Name       string            `yaml:"name,required" help:"Names it in verdicts and in run --readings"`
	Why        string            `yaml:"why,required" help:"What the paper leaves open, and how this reads it"`
	Algorithms map[string]Change `yaml:"algorithms" help:"What changes, by label or pattern"`
	Instances  []Instances       `yaml:"instances" help:"In place of the spec's"`
	Seeds      *Seeds            `yaml:"seeds" help:"In place of the spec's"`

	From *Spec // where it is written
	At   strict.Path
}

// Change is what a reading does to an algorithm.
type Change struct {
	Params    map[string]Setting `yaml:"params" help:"Parameters to add or replace"`
	TimeScale *float64           `yaml:"time_scale" help:"How many times as fast its program is taken to be; multiplies its time limit"`
}

// noReading is what --readings takes for none.
const noReading = "none"

// IsSuite reports whether the spec only gathers others.
func (s *Spec) IsSuite() bool { return len(s.Include) > 0 && len(s.Algorithms) == 0 }

// AllReadings returns those of the suites that include the spec, and then its own.
func (s *Spec) AllReadings() []*Reading {
	all := slices.Clone(s.inherited)
	for i := range s.Readings {
		all = append(all, &s.Readings[i])
	}
	return all
}

func (s *Spec) checkReadings() {
	for i := range s.Readings {
		r := &s.Readings[i]
		r.From, r.At = s, strict.At("readings").Index(i)
		switch name := r.At.Key("name"); {
		case !s.Doc.Sound(r.At):
		case r.Name == "" || r.Name != strings.TrimSpace(r.Name) || strings.ContainsFunc(r.Name, unicode.IsControl) ||
			strings.Contains(r.Name, ","):
			s.Doc.Refuse(name, "a reading needs a name on one line and without a comma, such as first-improvement")
		case r.Name == noReading || r.Name == study.PlainReading:
			s.Doc.Refuse(name, "a reading cannot be named `%s`, which stands for the spec as it is written", r.Name)
		case slices.ContainsFunc(s.Readings[:i], func(other Reading) bool { return other.Name == r.Name }):
			s.Doc.Refuse(name, "two readings are named `%s`", r.Name)
		case strings.TrimSpace(r.Why) == "":
			s.Doc.Refuse(r.At.Key("why"), "a reading needs its reason under `why`")
		case len(r.Algorithms) == 0 && len(r.Instances) == 0 && r.Seeds == nil:
			s.Doc.Refuse(r.At, "a reading needs `algorithms`, `instances` or `seeds`")
		}
		if r.Seeds != nil {
			r.Seeds = s.checkSeeds(r.Seeds, r.At.Key("seeds"))
		}
		for _, pattern := range s.Doc.Keys(r.At.Key("algorithms")) {
			s.checkChange(r.Algorithms[pattern], r.At.Key("algorithms").Key(pattern))
		}
	}
}

func (s *Spec) checkChange(change Change, at strict.Path) {
	switch {
	case !s.Doc.Sound(at):
	case change.TimeScale == nil && len(change.Params) == 0:
		s.Doc.Refuse(at, "a reading changes an algorithm by `params` or a `time_scale`")
	case change.TimeScale != nil:
		if err := checkScale(*change.TimeScale, nil); err != nil {
			s.Doc.Refuse(at.Key("time_scale"), "%v", err)
		}
	}
}

// inherit hands a suite's readings to a spec that it includes.
func (s *Spec) inherit(suite *Spec) error {
	if !suite.IsSuite() {
		return nil
	}
	s.inherited, s.Presentation = suite.AllReadings(), suite.Presentation.With(s.Presentation)
	for _, own := range s.Readings {
		if at := slices.IndexFunc(s.inherited, func(r *Reading) bool { return r.Name == own.Name }); at >= 0 {
			s.Doc.Refuse(own.At.Key("name"), "%s, which includes this spec, also has a reading named `%s`", s.inherited[at].From.Name, own.Name)
			return s.Doc.Faults()
		}
	}
	return nil
}

// ReadingNames chooses readings, as a command-line flag. It is nil for all.
type ReadingNames []string

// Has reports whether a reading is chosen.
func (n ReadingNames) Has(name string) bool { return n == nil || slices.Contains(n, name) }

// Set reads `none`, or names with commas between them. A second flag adds to the first.
func (n *ReadingNames) Set(written string) error {
	*n = append(ReadingNames{}, *n...)
	for name := range strings.SplitSeq(written, ",") {
		switch name = strings.TrimSpace(name); name {
		case "":
			return errors.New("expected none, or names with commas between them")
		case noReading, study.PlainReading:
		default:
			*n = append(*n, name)
		}
	}
	return nil
}

func (n *ReadingNames) String() string { return strings.Join(*n, ",") }

// Type names the flag's value in help texts.
func (*ReadingNames) Type() string { return "list" }
