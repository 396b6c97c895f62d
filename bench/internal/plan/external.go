package plan

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/formula"
)

// completeExternal gives a task its parameters, its program and its checker, and reports whether all are sound.
func (p *Planner) completeExternal(task *Task, config Config, opened catalogue.Opened) bool {
	config.instanceArgs = opened.Info.Given[spec.InstanceArgs]
	used, sound := p.describeExternal(task, config, opened.Info)
	return sound && p.doc.Check(config.at, func() error {
		if err := p.checkPlaceholders(task, config, used, opened.Info.Given); err != nil {
			return p.doc.Locate(config.at.Key("command"), err)
		}
		return p.pinTask(task, config, opened, used)
	})
}

// describeExternal gives a task all that needs no file, and returns the placeholders that it uses.
func (p *Planner) describeExternal(task *Task, config Config, instance study.Instance) (used []string, sound bool) {
	config.instanceArgs = instance.Given[spec.InstanceArgs]
	command := config.spliced(config.entry.Command)
	task.Solver, task.Facts, task.Given = strings.Join(command, " "), instance.Facts, map[string]string{}
	if !supervise.TreeLimits {
		task.Budget = task.Budget.WithoutCPUClock()
	}
	if parse := config.entry.Parse; parse != nil && parse.Evaluations == "" {
		p.doc.Check(config.at.Key("parse"), func() error {
			return p.refuseUncounted(config, "`parse` does not read the program's evaluations", "add a pattern for `evaluations`")
		})
	}
	used = program.Placeholders(slices.Concat(command, config.entry.Templates(p.Spec.Limits)))
	sound = p.eachParam(config, instance.Name, func(doc *strict.Document, a spec.Assignment) (err error) {
		if slices.Contains(runPlaceholders, a.Name) || a.Name == evaluationsPlaceholder && task.Budget.NeedsCount() {
			return fmt.Errorf("`{%s}` comes from the run itself; give the parameter another name", a.Name)
		}
		if !slices.Contains(used, a.Name) {
			doc.Warnf(a.At, "the command has no {%s}, so the parameter has no effect", a.Name)
		}
		task.Params[a.Name], err = externalValue(doc, a, task.Facts)
		return err
	})
	for _, name := range used {
		_, isParam := task.Params[name]
		if written, isGiven := instance.Given[name]; isGiven && !isParam {
			task.Given[name] = written
		}
	}
	return used, sound
}

// pinTask gives a task its program and checker, and the name of its file if one of them sees that.
func (p *Planner) pinTask(task *Task, config Config, opened catalogue.Opened, used []string) error {
	pinned, err := p.pinCommand(config, task.Params)
	if err != nil {
		return err
	}
	pinned = config.switched(pinned)
	args := program.Prefill(program.Prefill(pinned.Args, task.Params), task.Given)
	task.Program, err = p.widen(config.at.Key("command"), pinned, args, nil)
	if err != nil {
		return err
	}
	if p.Spec.Checker != nil {
		facts := map[string]string{}
		for name, value := range opened.Info.Facts {
			facts[name] = text.Number(value)
		}
		maps.Copy(facts, opened.Info.Given)
		used = slices.Concat(used, program.Placeholders(p.Spec.Checker.Command))
		if task.Checker, err = p.checker(facts); task.ChecksFile() && config.entry.SolutionFile == "" {
			return p.doc.Errorf(config.at, "the checker takes {solution_file}, so this algorithm needs a `solution_file`, such as \"{scratch}/out\"")
		}
	}
	_, isParam := task.Params["stem"]
	_, isFact := opened.Info.Given["stem"]
	seesName := slices.Contains(used, "instance") || slices.Contains(used, "stem") && !isParam && !isFact
	switch source := opened.Source; {
	case source.Path == "" || !seesName:
	case source.Twin:
		task.FileName = source.Name
	default:
		task.FileName = filepath.Base(source.Path)
	}
	return err
}

// paddedNumber marks a date or a code, such as 2026/01/02.
var paddedNumber = regexp.MustCompile(`(^|[^\w.])0\d`)

// externalValue evaluates what is plainly a formula, and passes all else on as text: a date such as
// 2026-01 is no subtraction, and n may mean no.
func externalValue(doc *strict.Document, a spec.Assignment, facts map[string]float64) (solvers.Value, error) {
	v, err := formula.Eval(a.Text, facts)
	_, needsFacts := formula.Eval(a.Text, nil)
	switch _, isFact := facts[a.Text]; {
	case isFact:
		doc.Warnf(a.At, "`%s` is passed on as text; write (%s) for the instance's fact", a.Text, a.Text)
	case err == nil && (needsFacts != nil || !a.Quoted && strings.ContainsAny(a.Text, "(*/^") && !paddedNumber.MatchString(a.Text)):
		return solvers.Value(text.Number(v)), nil
	case err != nil && !a.Quoted && hasForeignOperator(a.Text, facts):
		return "", doc.Errorf(a.At, "`%s`: %v; in quotes it is passed on as text", a.Name, err)
	case err != nil && (formula.CallsFunction(a.Text) || hasForeignOperator(a.Text, facts)):
		doc.Warnf(a.At, "`%s` is passed on as text: %v", a.Name, err)
	}
	return solvers.Value(a.Text), nil
}

func (p *Planner) checkPlaceholders(task *Task, config Config, used []string, given map[string]string) error {
	b := task.Budget
	inBudget := map[string]bool{"time": b.Seconds > 0, "iterations": b.Iterations > 0, "stall": b.Stall > 0, "target": b.Target != nil}
	known := slices.Concat(runPlaceholders, slices.Sorted(maps.Keys(task.Params)), slices.Sorted(maps.Keys(config.entry.Space)),
		slices.Sorted(maps.Keys(task.Facts)), slices.Sorted(maps.Keys(given)))
	if slices.Contains(used, evaluationsPlaceholder) && !slices.Contains(known, evaluationsPlaceholder) && b.Work() == 0 {
		if b.Seconds == 0 || p.Spec.Clock != solvers.WorkClock {
			return errors.New("the command uses {evaluations}, but the budget has neither `evaluations` nor a `time` under `clock: work`")
		}
		p.doc.Warnf(config.at.Key("command"), "under --clock %s, {evaluations} is %d, and the time limit ends the program",
			p.clock.Clock(), int64(maxCount))
	}
	timed := slices.Contains(used, "time")
	for _, name := range slices.Sorted(maps.Keys(wholeTimes)) {
		if slices.Contains(used, name) && !slices.Contains(known, name) {
			if b.Seconds == 0 {
				return fmt.Errorf("the command uses {%s}, but the budget has no `time`", name)
			}
			if wholeTime(b.Seconds, wholeTimes[name]) != text.Tidy(b.Seconds*wholeTimes[name]) {
				p.doc.Warnf(config.at.Key("command"), "{%s} is not the exact limit: it is rounded down to a whole number, and is at least 1", name)
			}
			timed = true
		}
		known = append(known, name)
	}
	if b.Clock() == solvers.WorkClock && timed {
		p.doc.Warnf(config.at.Key("command"),
			"{time} is in seconds of the work clock, not real ones; a program that ends itself should take {evaluations}")
	}
	known = append(append(known, evaluationsPlaceholder), yieldingPlaceholders...)
	for _, name := range used {
		if set, isLimit := inBudget[name]; isLimit && !set {
			return fmt.Errorf("the command uses {%s}, but the budget has no `%s`", name, name)
		}
		if !slices.Contains(known, name) {
			return fmt.Errorf("unknown placeholder {%s}: %s (write {{%[1]s}} for the text itself, or give it under `params` "+
				"or under the instance's `facts`)", name, text.Suggest(name, known))
		}
	}
	for _, name := range []string{"iterations", "stall"} {
		if inBudget[name] && !slices.Contains(used, name) {
			p.doc.Warnf(config.at.Key("command"), "only the program can count its iterations, and the command has no {%s}", name)
		}
	}
	return nil
}

// foreignOperator matches what other languages compute with.
var foreignOperator = regexp.MustCompile(`([\w)] *)(//|<<|>>)`)

// hasForeignOperator reports whether text would be a formula but for an operator such as //.
func hasForeignOperator(written string, facts map[string]float64) bool {
	plain := foreignOperator.ReplaceAllString(written, "$1+")
	_, err := formula.Eval(plain, facts)
	return plain != written && err == nil
}
