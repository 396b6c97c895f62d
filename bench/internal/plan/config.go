package plan

import (
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Config is an entry of the algorithm list, at one point of its grid or space.
type Config struct {
	study.Algorithm
	entry    *spec.Algorithm
	at       strict.Path
	point    []spec.Assignment
	switches string // what {switches} stands for
}

// eachParam judges the values of a configuration's point and then of its fixed parameters, and reports
// whether all are sound.
func (p *Planner) eachParam(config Config, instance string, use func(spec.Assignment) error) bool {
	sound := true
	for _, a := range config.point {
		sound = p.doc.Check(config.at.Key("grid").Key(a.Name), func() error { return p.doc.Locate(a.At, use(a)) }) && sound
	}
	for _, name := range p.doc.Keys(config.at.Key("params")) {
		at := config.at.Key("params").Key(name)
		sound = p.doc.Check(at, func() error {
			a, err := p.Spec.Required(config.entry.Params[name], name, at, instance)
			if err != nil {
				return err
			}
			return p.doc.Locate(a.At, use(a))
		}) && sound
	}
	return sound
}
