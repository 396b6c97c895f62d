package plan

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Config is an entry of the algorithm list, at one point of its grid or space.
type Config struct {
	study.Algorithm
	entry        *spec.Algorithm
	at           strict.Path
	point        []spec.Assignment
	switches     string // what {switches} stands for
	instanceArgs string // those of the instance at hand, which are split like the switches
	table        *quotedTable
	// Under a reading:
	reading  string
	replaced []setting // the first of a name wins
	speed    float64   // 0 if it has no time scale
}

// setting is a parameter where it is written.
type setting struct {
	spec.Setting
	name string
	from *spec.Spec
	at   strict.Path
}

// eachParam judges the values of a configuration's point, of its fixed parameters and of those that a reading puts in their
// place, and reports whether all are sound. use gets the document in which the value is written.
func (p *Planner) eachParam(config Config, instance string, use func(*strict.Document, spec.Assignment) error) bool {
	// A reading's value by instance leaves the other instances as they are.
	var replaced []setting
	replaces := func(name string) bool {
		return slices.ContainsFunc(replaced, func(s setting) bool { return s.name == name })
	}
	for _, s := range config.replaced {
		if _, has := s.from.For(s.Setting, s.name, s.at, instance); (has || !s.from.Doc.Sound(s.at)) && !replaces(s.name) {
			replaced = append(replaced, s)
		}
	}
	sound := true
	for _, a := range config.point {
		if !replaces(a.Name) {
			sound = p.doc.Check(config.at.Key("grid").Key(a.Name), func() error { return p.doc.Locate(a.At, use(p.doc, a)) }) && sound
		}
	}
	judge := func(s setting) {
		sound = s.from.Doc.Check(s.at, func() error {
			a, err := s.from.Required(s.Setting, s.name, s.at, instance)
			if err != nil {
				return err
			}
			return s.from.Doc.Locate(a.At, use(s.from.Doc, a))
		}) && sound
	}
	for _, name := range p.doc.Keys(config.at.Key("params")) {
		if !replaces(name) {
			judge(setting{config.entry.Params[name], name, p.Spec, config.at.Key("params").Key(name)})
		}
	}
	for _, s := range replaced {
		judge(s)
	}
	return sound
}
