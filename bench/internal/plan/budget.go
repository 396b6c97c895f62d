package plan

import (
	"fmt"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/formula"
)

// limits takes them as a whole from the algorithm if it has any.
func (p *Planner) limits(config Config) (spec.Budget, strict.Path) {
	if own := config.entry.Budget; own.Limited() {
		return own, config.at.Key("budget")
	}
	return p.Spec.Budget, strict.At("budget")
}

// budget works out a configuration's limits and target on an instance, before any scale or cap.
func (p *Planner) budget(config Config, instance study.Instance) (b solvers.Budget, sound bool) {
	b, sound = p.clock, true
	read := func(setting *spec.Setting, name string, budgetAt strict.Path, into func(written string) error) {
		at := budgetAt.Key(name)
		sound = p.doc.Check(at, func() error {
			if setting == nil {
				return nil
			}
			given, err := p.Spec.Required(*setting, name, at, instance.Name)
			if err != nil {
				return err
			}
			return p.doc.Locate(given.At, into(given.Text))
		}) && sound
	}
	limits, at := p.limits(config)
	count := func(setting *spec.Setting, name string, into *int64) {
		read(setting, name, at, func(written string) error {
			value, err := solvers.Param{Name: name, Kind: solvers.Int, Min: 1, Max: maxCount}.Resolve(written, instance.Name, instance.Facts)
			*into, _ = strconv.ParseInt(string(value), 10, 64)
			return err
		})
	}
	read(limits.Time, "time", at, func(written string) (err error) {
		b.Seconds, err = secondsOf(written, instance)
		return err
	})
	count(limits.Iterations, "iterations", &b.Iterations)
	count(limits.Evaluations, "evaluations", &b.Evaluations)
	count(limits.Stall, "stall", &b.Stall)

	target, targetAt := p.Spec.Budget.Target, strict.At("budget")
	if own := config.entry.Budget.Target; own != nil {
		target, targetAt = own, config.at.Key("budget")
	}
	if target != nil && !p.doc.SoundKeys("best_known") {
		return b, false
	}
	read(target, "target", targetAt, func(written string) error {
		value, err := instance.Target(written)
		if err != nil {
			return fmt.Errorf("the target on %s: %w", instance.Name, err)
		}
		b.Target = new(text.Tidy(value))
		return nil
	})
	return b, sound
}

func secondsOf(written string, instance study.Instance) (float64, error) {
	v, errFormula := formula.Eval(written, instance.Facts)
	if errFormula == nil {
		written = text.Number(v)
	}
	var seconds spec.Seconds
	if err := seconds.Set(written); err != nil {
		if names, _ := formula.Names(written); errFormula != nil && len(names) > 0 {
			return 0, fmt.Errorf("`time` on %s is neither a time such as 60 or 15m, nor a sound formula: %w", instance.Name, errFormula)
		}
		return 0, fmt.Errorf("`time`: %w", err)
	}
	return float64(seconds), nil
}

// refuseUncounted returns nil if the configuration's runs need no count.
func (p *Planner) refuseUncounted(config Config, cause, remedy string) error {
	switch limits, _ := p.limits(config); {
	case limits.Evaluations != nil:
		return fmt.Errorf("%s, so a limit on `evaluations` cannot end it; give it a `budget` without one, or %s", cause, remedy)
	case p.clock.NeedsCount():
		return fmt.Errorf("%s, so the work clock cannot time it; give `--clock cpu`, or %s", cause, remedy)
	}
	return nil
}
