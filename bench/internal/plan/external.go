package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/formula"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// evaluationsPlaceholder is not among runPlaceholders, since a parameter may have its name where the
// budget needs no count.
const evaluationsPlaceholder = "evaluations"

// scratchPlaceholder gives way to a parameter of its name, too.
const scratchPlaceholder = "scratch"

var runPlaceholders = []string{"instance", "seed", "time", "iterations", "stall", "target"}

// wholeTimes are the placeholders for a whole number of units, with the units in a second. They give
// way to parameters and facts.
var wholeTimes = map[string]float64{"time_s": 1, "time_ms": 1000}

// wholeTime rounds down, so that a program that ends itself is in time; but 0 often means no limit.
func wholeTime(seconds, perSecond float64) float64 {
	return max(1, math.Floor(tidy(seconds*perSecond)))
}

// Command returns an external job's arguments.
func (j Job) Command(instancePath string) []string {
	return j.Program.Expand(j.placeholders(instancePath))
}

// Fill expands the placeholders of a string beside the command. complete is false if one of them is
// an inactive parameter's.
func (j Job) Fill(template, instancePath string) (filled string, complete bool) {
	return external.Fill(template, j.placeholders(instancePath))
}

func (j Job) placeholders(instancePath string) func(name string) (string, bool) {
	return func(name string) (string, bool) {
		if value, isParam := j.Params[name]; isParam {
			return string(value), true
		}
		switch b := j.Budget; name {
		case "instance":
			return instancePath, true
		case scratchPlaceholder:
			return cmp.Or(j.Scratch, "{scratch}"), true
		case "seed":
			return strconv.FormatInt(j.Seed, 10), true
		case "time":
			return text.Number(b.Seconds), b.Seconds > 0
		case "iterations":
			return strconv.FormatInt(b.Iterations, 10), b.Iterations > 0
		case "stall":
			return strconv.FormatInt(b.Stall, 10), b.Stall > 0
		case "target":
			return text.Number(*cmp.Or(b.Target, new(math.NaN()))), b.Target != nil
		}
		if written, isGiven := j.Given[name]; isGiven {
			return written, true
		}
		fact, known := j.Facts[name]
		if perSecond, isTime := wholeTimes[name]; isTime && !known {
			return text.Number(wholeTime(j.Budget.Seconds, perSecond)), j.Budget.Seconds > 0
		}
		if name == evaluationsPlaceholder && !known {
			return strconv.FormatInt(cmp.Or(j.Budget.Work(), maxCount), 10), true
		}
		return text.Number(fact), known
	}
}

// completeExternal gives a task its program, its checker and its parameters.
func (p *Planner) completeExternal(task *Task, config Config, entry catalogue.Entry, given []spec.Assignment) (err error) {
	task.Solver, task.Facts, task.Params = strings.Join(config.spliced(config.entry.Command), " "), entry.Info.Facts, solvers.Values{}
	task.Budget.WallClock = task.Budget.WallClock || !external.TreeLimits && task.Budget.WorkRate == 0
	if parse := config.entry.Parse; parse != nil && parse.Evaluations == "" && external.NeedsCount(task.Budget) {
		return p.refuseUncounted(config, config.at.Key("parse"), "`parse` does not read the program's evaluations", "add a pattern for `evaluations`")
	}
	used := external.Placeholders(slices.Concat(config.spliced(config.entry.Command), config.entry.Templates(p.Spec.Limits)))
	for _, a := range given {
		if slices.Contains(runPlaceholders, a.Name) || a.Name == evaluationsPlaceholder && external.NeedsCount(task.Budget) {
			return p.errorf(a.At, "`{%s}` comes from the run itself; give the parameter another name", a.Name)
		}
		if !slices.Contains(used, a.Name) {
			p.warnf(a.At, "the command has no {%s}, so the parameter has no effect", a.Name)
		}
		task.Params[a.Name], err = p.externalValue(a, entry.Info.Facts)
		if err != nil {
			return err
		}
	}
	if err := p.checkPlaceholders(task, config, used, entry.Info.Given); err != nil {
		return p.locate(config.at.Key("command"), err)
	}
	for _, name := range used {
		_, isParam := task.Params[name]
		if written, isGiven := entry.Info.Given[name]; isGiven && !isParam {
			task.Given = with(task.Given, name, written)
		}
	}
	return p.pinTask(task, config, entry, used)
}

// pinTask gives a task its program and checker, and the name of its file if one of them sees that.
func (p *Planner) pinTask(task *Task, config Config, entry catalogue.Entry, used []string) error {
	pinned, err := p.program(config, task.Params)
	if err != nil {
		return err
	}
	pinned = config.switched(pinned)
	args := external.Prefill(external.Prefill(pinned.Args, task.Params), task.Given)
	task.Program, err = p.widen(config.at.Key("command"), pinned, args, nil)
	if err != nil {
		return err
	}
	if p.Spec.Checker != nil {
		facts := map[string]string{}
		for name, value := range entry.Info.Facts {
			facts[name] = text.Number(value)
		}
		maps.Copy(facts, entry.Info.Given)
		used = slices.Concat(used, external.Placeholders(p.Spec.Checker.Command))
		task.Checker, err = p.checker(facts)
	}
	switch source := entry.Source; {
	case source.Path == "" || !slices.Contains(used, "instance"):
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
func (p *Planner) externalValue(a spec.Assignment, facts map[string]float64) (solvers.Value, error) {
	v, err := formula.Eval(a.Text, facts)
	_, needsFacts := formula.Eval(a.Text, nil)
	switch _, isFact := facts[a.Text]; {
	case isFact:
		p.warnf(a.At, "`%s` is passed on as text; write (%s) for the instance's fact", a.Text, a.Text)
	case err == nil && (needsFacts != nil || !a.Quoted && strings.ContainsAny(a.Text, "(*/^") && !paddedNumber.MatchString(a.Text)):
		return solvers.Value(text.Number(v)), nil
	case err != nil && !a.Quoted && formula.HasForeignOperator(a.Text, facts):
		return "", p.errorf(a.At, "`%s`: %v; in quotes it is passed on as text", a.Name, err)
	case err != nil && (formula.CallsFunction(a.Text) || formula.HasForeignOperator(a.Text, facts)):
		p.warnf(a.At, "`%s` is passed on as text: %v", a.Name, err)
	}
	return solvers.Value(a.Text), nil
}

func (p *Planner) checkPlaceholders(task *Task, config Config, used []string, given map[string]string) error {
	b := task.Budget
	inBudget := map[string]bool{"time": b.Seconds > 0, "iterations": b.Iterations > 0, "stall": b.Stall > 0, "target": b.Target != nil}
	known := slices.Concat(runPlaceholders, slices.Sorted(maps.Keys(task.Params)), slices.Sorted(maps.Keys(config.entry.Space)), slices.Sorted(maps.Keys(task.Facts)), slices.Sorted(maps.Keys(given)))
	if slices.Contains(used, evaluationsPlaceholder) && !slices.Contains(known, evaluationsPlaceholder) && b.Work() == 0 {
		if b.Seconds == 0 || p.Spec.Clock != spec.WorkClock {
			return errors.New("the command uses {evaluations}, but the budget has neither `evaluations` nor a `time` under `clock: work`")
		}
		p.warnf(config.at.Key("command"), "under --clock %s, {evaluations} is %d, and the time limit ends the program", p.clock(), int64(maxCount))
	}
	timed := slices.Contains(used, "time")
	for _, name := range slices.Sorted(maps.Keys(wholeTimes)) {
		if slices.Contains(used, name) && !slices.Contains(known, name) {
			if b.Seconds == 0 {
				return fmt.Errorf("the command uses {%s}, but the budget has no `time`", name)
			}
			if wholeTime(b.Seconds, wholeTimes[name]) != tidy(b.Seconds*wholeTimes[name]) {
				p.warnf(config.at.Key("command"), "{%s} is not the exact limit: it is rounded down to a whole number, and is at least 1", name)
			}
			timed = true
		}
		known = append(known, name)
	}
	if b.WorkRate > 0 && timed {
		p.warnf(config.at.Key("command"), "{time} is in seconds of the work clock, not real ones; a program that ends itself should take {evaluations}")
	}
	known = append(known, evaluationsPlaceholder, scratchPlaceholder)
	for _, name := range used {
		if set, isLimit := inBudget[name]; isLimit && !set {
			return fmt.Errorf("the command uses {%s}, but the budget has no `%s`", name, name)
		}
		if !slices.Contains(known, name) {
			return fmt.Errorf("unknown placeholder {%s}: %s (write {{%s}} for the text itself)", name, text.Suggest(name, known), name)
		}
	}
	for _, name := range []string{"iterations", "stall"} {
		if inBudget[name] && !slices.Contains(used, name) {
			p.warnf(config.at.Key("command"), "only the program can count its iterations, and the command has no {%s}", name)
		}
	}
	return nil
}
