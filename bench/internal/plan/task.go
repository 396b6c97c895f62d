package plan

import (
	"cmp"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/solvers"
)

// Task works out a configuration's parameters and budget on one instance.
func (p *Planner) Task(config Config, instance catalogue.Opened) (*Task, error) {
	task := p.task(1, config, instance)
	return task, p.doc.Faults()
}

// task is Task at a multiple of the time limit. It is nil for what makes no runs, and after a fault.
func (p *Planner) task(scale float64, config Config, instance catalogue.Opened) *Task {
	if !config.entry.Runs() {
		return nil
	}
	task, sound := p.outline(scale, config, instance)
	if len(config.entry.Command) > 0 {
		sound = sound && p.doc.SoundKeys("checker", "max_time") && p.completeExternal(task, config, instance)
	}
	if !sound {
		return nil
	}
	return task
}

// outline is a task with its budget. That of a built-in solver is complete.
func (p *Planner) outline(scale float64, config Config, instance catalogue.Opened) (_ *Task, sound bool) {
	task := &Task{Instance: instance.Source, Label: config.Label, Reading: config.reading, Params: solvers.Values{}}
	budget, sound := p.budget(config, instance.Info)
	task.Budget, task.capped = p.capped(budget.Scaled(cmp.Or(p.Options.TimeScale, 1) * scale))
	if config.speed != 0 { // a slower program also gets less done within a cap
		var again bool
		task.Budget, again = p.capped(task.Budget.Scaled(config.speed))
		task.capped = task.capped || again
	}
	if len(config.entry.Command) == 0 {
		sound = p.completeBuiltIn(task, config, instance.Info) && sound
	}
	return task, sound
}

func (p *Planner) capped(budget solvers.Budget) (_ solvers.Budget, shortened bool) {
	budget, bySpec := budget.Capped(float64(p.Spec.MaxTime))
	budget, byOption := budget.Capped(float64(p.Options.MaxTime))
	return budget, bySpec || byOption
}
