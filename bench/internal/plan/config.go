package plan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Config is an entry of the algorithm list, at one point of its grid or space.
type Config struct {
	study.Algorithm
	entry *spec.Algorithm
	at    strict.Path
	point []spec.Assignment
}

// Config returns the spec's algorithm of that index at a point.
func (p *Planner) Config(index int, point []spec.Assignment) Config {
	entry := &p.Spec.Algorithms[index]
	c := Config{entry: entry, at: strict.At("algorithms").Index(index), point: point}
	c.Quoted, c.Label = entry.Literature != nil, p.baseLabel(index)
	if len(point) > 0 {
		c.Sweep = c.Label
	}
	var unnamed []string
	for _, a := range point {
		c.Point = append(c.Point, study.Setting{Name: a.Name, Value: a.Text})
		if placeholder := "{" + a.Name + "}"; strings.Contains(c.Label, placeholder) {
			c.Label, c.Sweep = strings.ReplaceAll(c.Label, placeholder, a.Text), strings.ReplaceAll(c.Sweep, placeholder, a.Name)
		} else {
			unnamed = append(unnamed, a.Name+"="+a.Text)
		}
	}
	c.Label += inBrackets(unnamed)
	return c
}

func inBrackets(settings []string) string {
	if len(settings) == 0 {
		return ""
	}
	return "(" + strings.Join(settings, ", ") + ")"
}

func defaultLabel(a spec.Algorithm) string {
	if len(a.Command) > 0 {
		return filepath.Base(a.Command[0])
	}
	return a.Solver
}

// baseLabel adds the fixed parameters to a default label where another entry has the same one.
func (p *Planner) baseLabel(index int) string {
	entry := p.Spec.Algorithms[index]
	label := cmp.Or(entry.Label, defaultLabel(entry))
	namesakes := 0
	for _, other := range p.Spec.Algorithms {
		if other.Label == "" && defaultLabel(other) == label {
			namesakes++
		}
	}
	if entry.Label != "" || namesakes == 1 {
		return label
	}
	var settings []string
	for _, name := range p.Spec.Doc.Keys(strict.At("algorithms").Index(index).Key("params")) {
		if value := entry.Params[name].Default; value != nil {
			settings = append(settings, name+"="+spec.Canonical(*value).Text)
		}
	}
	return label + inBrackets(settings)
}

func (p *Planner) configs() ([]Config, error) {
	var configs []Config
	taken := map[string]bool{}
	for i, entry := range p.Spec.Algorithms {
		at := strict.At("algorithms").Index(i)
		if entry.Space != nil {
			return nil, p.errorf(at.Key("space"), "a `space` is searched by `tabulab tune`; `run` needs `params` or a `grid`")
		}
		points, err := p.Spec.Points(entry.Grid, at.Key("grid"))
		if err != nil {
			return nil, err
		}
		if len(configs)+len(points) > maxRuns/10 {
			return nil, p.errorf(at, "the grids make more than the limit of %d algorithms", maxRuns/10)
		}
		for _, point := range points {
			config := p.Config(i, point)
			if taken[config.Label] {
				return nil, p.errorf(at.Key("label"), "two algorithms have the label `%s`; give this one a `label` of its own", config.Label)
			}
			if slices.ContainsFunc([]rune(config.Label), unicode.IsControl) {
				return nil, p.errorf(at.Key("label"), "the label %q holds a line break or another control character", config.Label)
			}
			taken[config.Label], configs = true, append(configs, config)
		}
	}
	return configs, nil
}
