package plan

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Config returns the spec's algorithm of that index at a point.
func (p *Planner) Config(index int, point []spec.Assignment) Config {
	entry := &p.Spec.Algorithms[index]
	c := Config{entry: entry, at: strict.At("algorithms").Index(index), point: point}
	c.Quoted, c.Stored, c.Label = entry.IsQuoted(), entry.Stored, p.baseLabel(index)
	if len(point) > 0 {
		c.Sweep = c.Label
	}
	var unnamed []string
	for _, a := range point {
		c.Point = append(c.Point, study.Setting{Name: a.Name, Value: a.Text})
		if placeholder := "{" + a.Name + "}"; strings.Contains(c.Label, placeholder) {
			c.Label = strings.ReplaceAll(c.Label, placeholder, a.Text)
			// The grid of "tenure {tenure}" is called tenure, and that of "TS({tenure})" TS(tenure).
			c.Sweep = strings.NewReplacer(a.Name+" "+placeholder, a.Name, a.Name+"="+placeholder, a.Name,
				a.Name+" = "+placeholder, a.Name, placeholder, a.Name).Replace(c.Sweep)
		} else {
			unnamed = append(unnamed, a.Name+"="+a.Text)
		}
	}
	c.Label += inBrackets(unnamed)
	if usesSwitches(entry) {
		return p.withSwitches(c)
	}
	return c
}

// configs returns the configurations. An entry whose grid is at fault is there without a point, so
// that its other settings can be checked.
func (p *Planner) configs() (configs []Config) {
	taken := map[string]bool{}
	for i, entry := range p.Spec.Algorithms {
		at := strict.At("algorithms").Index(i)
		if entry.Space != nil {
			p.doc.Refuse(at.Key("space"), "a `space` is searched by `tabulab tune`; `run` needs `params` or a `grid`")
		}
		points, err := p.Spec.Points(entry.Grid, at.Key("grid"))
		if err != nil {
			p.doc.Record(err)
			p.doc.Doubt(at.Key("grid"))
		}
		if len(configs)+len(points) > maxRuns/10 {
			p.doc.Refuse(at, "the grids make more than the limit of %d algorithms", maxRuns/10)
			return nil
		}
		first := len(configs)
		for _, point := range points {
			configs = append(configs, p.Config(i, point))
		}
		p.keepShortLabels(configs[first:])
		if !p.doc.Sound(at) {
			continue
		}
		if err := takeLabels(configs[first:], taken); err != nil {
			p.doc.Record(p.doc.Locate(at.Key("label"), err))
			p.doc.Doubt(strict.At("algorithms", "label")) // the labels as a whole, while this entry can still be planned
		}
	}
	return configs
}

var numberInLabel = regexp.MustCompile(`\d*\.?\d+([eE][+-]?\d+)?`)

// keepShortLabels spells a label's numbers in their shortest form, 0.1 for 0.10, where a table,
// figure or claim calls it so. Specs of format 1 may, since labels were once always spelt like that.
func (p *Planner) keepShortLabels(configs []Config) {
	layout := sync.OnceValue(func() []byte {
		encoded, _ := json.Marshal(p.Spec.Layout) // it holds no NaN
		return encoded
	})
	for at, config := range configs {
		short := numberInLabel.ReplaceAllStringFunc(config.Label, func(number string) string {
			if strings.Contains(cmp.Or(config.entry.Label, defaultLabel(*config.entry)), number) && !config.sets(number) {
				return number
			}
			return spec.Canonical(strict.Literal{Text: number}).Text
		})
		if short == config.Label || slices.ContainsFunc(configs, func(other Config) bool { return other.Label == short }) {
			continue
		}
		if quoted, _ := json.Marshal(short); bytes.Contains(layout(), quoted) {
			configs[at].Label = short
		}
	}
}

func (c Config) sets(value string) bool {
	return slices.ContainsFunc(c.point, func(a spec.Assignment) bool { return a.Text == value })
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
	return cmp.Or(a.Solver, a.Stored)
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
	for _, name := range p.doc.Keys(strict.At("algorithms").Index(index).Key("params")) {
		if value := entry.Params[name].Default; value != nil {
			settings = append(settings, name+"="+spec.Canonical(*value).Text)
		}
	}
	return label + inBrackets(settings)
}

func takeLabels(configs []Config, taken map[string]bool) error {
	for _, config := range configs {
		if taken[config.Label] {
			return fmt.Errorf("two algorithms have the label `%s`; give this one a `label` of its own", config.Label)
		}
		if strings.ContainsFunc(config.Label, unicode.IsControl) {
			return fmt.Errorf("the label %q holds a line break or another control character", config.Label)
		}
		taken[config.Label] = true
	}
	return nil
}
