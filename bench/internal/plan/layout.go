package plan

import (
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/formula"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// finishLayout checks tables, figures and claims, and works out the figures' own targets. It does
// not blame them for what another fault has left out of an incomplete part of the spec.
func (p *Planner) finishLayout(section *study.Section, incomplete map[string]bool) error {
	hasTarget := p.Spec.Budget.Target != nil || slices.ContainsFunc(p.Spec.Algorithms, func(a spec.Algorithm) bool { return a.Budget.Target != nil })
	faults, warnings := reports.CheckLayout(section, hasTarget)
	for _, warning := range warnings {
		p.warnf(strict.At(warning.Keys...), "%s", warning.Cause)
	}
	var errs []error
	for _, fault := range faults {
		entry := strict.At(fault.Keys[:2]...) // its keys are judged together
		if !incomplete[fault.Missing] && p.Spec.Doc.Sound(entry) {
			errs = append(errs, p.errorf(strict.At(fault.Keys...), "%s", fault.Cause))
		}
	}
	for f := range section.Figures {
		if figure := &section.Figures[f]; figure.Target != "" && !incomplete["instances"] {
			errs = append(errs, p.workOutTargets(section, figure, strict.At("figures").Index(f)))
		}
	}
	return strict.Join(errs...)
}

func (p *Planner) workOutTargets(section *study.Section, figure *study.Figure, at strict.Path) error {
	figure.Targets = map[string]float64{}
	for _, i := range section.SelectInstances(figure.Instances) {
		instance := section.Instances[i]
		target, err := formula.Eval(figure.Target, TargetVariables(instance))
		if err != nil {
			return p.errorf(at.Key("target"), "on %s: %v", instance.Name, err)
		}
		figure.Targets[instance.Name] = target
	}
	return nil
}

// TargetVariables adds the best-known value to the facts. Only targets may see it.
func TargetVariables(instance study.Instance) map[string]float64 {
	variables := map[string]float64{}
	maps.Copy(variables, instance.Facts)
	if instance.BestKnown != nil {
		variables["best_known"] = instance.BestKnown.Value
	}
	return variables
}
