package plan

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// finishLayout checks tables, figures and claims, and works out the figures' own targets. It does
// not blame them for what another fault has left out of an incomplete part of the spec.
func (p *Planner) finishLayout(section *study.Section, incomplete map[string]bool) {
	hasTarget := p.Spec.Budget.Target != nil ||
		slices.ContainsFunc(p.Spec.Algorithms, func(a spec.Algorithm) bool { return a.Budget.Target != nil })
	faults, warnings := reports.CheckLayout(section, hasTarget)
	for _, warning := range warnings {
		p.doc.Warnf(strict.At(warning.Keys...), "%s", warning.Cause)
	}
	for _, fault := range faults {
		entry := strict.At(fault.Keys[:min(2, len(fault.Keys))]...)
		if !incomplete[fault.Missing] && p.doc.Sound(entry) { // its keys are judged together
			p.doc.Record(p.doc.Errorf(strict.At(fault.Keys...), "%s", fault.Cause))
		}
	}
	for f := range section.Figures {
		if figure := &section.Figures[f]; figure.Target != "" && !incomplete["instances"] {
			p.doc.Check(strict.At("figures").Index(f).Key("target"), func() error { return workOutTargets(section, figure) })
		}
	}

}

func workOutTargets(section *study.Section, figure *study.Figure) (err error) {
	figure.Targets = map[string]float64{}
	selected, _ := section.Select(figure.Selection) // its fault has been recorded
	for _, i := range selected {
		instance := section.Instances[i]
		if figure.Targets[instance.Name], err = instance.Target(figure.Target); err != nil {
			return fmt.Errorf("on %s: %w", instance.Name, err)
		}
	}
	return nil
}
