package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/formula"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// evaluationsPlaceholder is not among runPlaceholders, since a parameter may have its name where the
// budget needs no count.
const evaluationsPlaceholder = "evaluations"

// scratchPlaceholder gives way to a parameter of its name, too.
const scratchPlaceholder = "scratch"

var (
	runPlaceholders     = []string{"instance", "seed", "time", "iterations", "stall", "target"}
	checkerPlaceholders = []string{"instance", "solution", "objective"}
)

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
		fact, known := j.Facts[name]
		if name == evaluationsPlaceholder && !known {
			return strconv.FormatInt(cmp.Or(j.Budget.Work(), maxCount), 10), true
		}
		return text.Number(fact), known
	}
}

func programKey(at strict.Path, args []string) string { return fmt.Sprint(at, args) }

// pin reads a command's files once, however many runs use it.
func (p *Planner) pin(at strict.Path, program external.Program, depends []string) (*external.Program, error) {
	key := programKey(at, program.Args)
	if p.programs[key] != nil {
		return p.programs[key], nil
	}
	dir, err := filepath.Abs(p.Spec.Dir)
	if err != nil {
		return nil, err
	}
	var files []string
	for _, pattern := range depends {
		matches := matchFiles(dir, pattern)
		if len(matches) == 0 {
			return nil, p.errorf(at, "`%s` in `depends` matches no file", pattern)
		}
		files = append(files, matches...)
	}
	program.Dir = dir
	if err := program.Pin(files); err != nil {
		return nil, p.locate(at, err)
	}
	if p.programs == nil {
		p.programs = map[string]*external.Program{}
	}
	p.programs[key] = &program
	return &program, nil
}

// completeExternal gives a task its program, its checker and its parameters.
func (p *Planner) completeExternal(task *Task, config Config, entry catalogue.Entry, given []spec.Assignment) (err error) {
	task.Solver, task.Facts, task.Params = strings.Join(config.entry.Command, " "), entry.Info.Facts, solvers.Values{}
	task.Budget.WallClock = task.Budget.WallClock || !external.TreeLimits && task.Budget.WorkRate == 0
	if parse := config.entry.Parse; parse != nil && parse.Evaluations == "" && external.NeedsCount(task.Budget) {
		return p.refuseUncounted(config, config.at.Key("parse"), "`parse` does not read the program's evaluations", "add a pattern for `evaluations`")
	}
	used := external.Placeholders(slices.Concat(config.entry.Command, config.entry.Templates()))
	for _, a := range given {
		if slices.Contains(runPlaceholders, a.Name) || a.Name == evaluationsPlaceholder && external.NeedsCount(task.Budget) {
			return p.errorf(a.At, "`{%s}` comes from the run itself; give the parameter another name", a.Name)
		}
		if !slices.Contains(used, a.Name) {
			p.warnf(a.At, "the command has no {%s}, so the parameter has no effect", a.Name)
		}
		task.Params[a.Name] = p.externalValue(a, entry.Info.Facts)
	}
	if err := p.checkPlaceholders(task, config, used); err != nil {
		return p.locate(config.at.Key("command"), err)
	}
	if task.Program, err = p.program(config, task.Params); err != nil || p.Spec.Checker == nil {
		return err
	}
	if task.Checker, err = p.pin(strict.At("checker"), external.Program{Args: p.Spec.Checker, Grace: 1}, nil); err != nil {
		return err
	}
	for _, name := range external.Placeholders(p.Spec.Checker) {
		if !slices.Contains(checkerPlaceholders, name) {
			return p.errorf(strict.At("checker"), "a checker has no placeholder {%s}: %s", name, text.Suggest(name, checkerPlaceholders))
		}
	}
	return nil
}

// externalValue evaluates what is plainly a formula, and passes all else on as text: a date such as
// 2026-01 is no subtraction, and n may mean no.
func (p *Planner) externalValue(a spec.Assignment, facts map[string]float64) solvers.Value {
	v, err := formula.Eval(a.Text, facts)
	_, needsFacts := formula.Eval(a.Text, nil)
	switch _, isFact := facts[a.Text]; {
	case isFact:
		p.warnf(a.At, "`%s` is passed on as text; write (%s) for the instance's fact", a.Text, a.Text)
	case err == nil && (needsFacts != nil || !a.Quoted && strings.ContainsAny(a.Text, "(*/^")):
		return solvers.Value(text.Number(v))
	case err != nil && formula.CallsFunction(a.Text):
		p.warnf(a.At, "`%s` is passed on as text: %v", a.Name, err)
	}
	return solvers.Value(a.Text)
}

func (p *Planner) checkPlaceholders(task *Task, config Config, used []string) error {
	b := task.Budget
	inBudget := map[string]bool{"time": b.Seconds > 0, "iterations": b.Iterations > 0, "stall": b.Stall > 0, "target": b.Target != nil}
	known := slices.Concat(runPlaceholders, slices.Sorted(maps.Keys(task.Params)), slices.Sorted(maps.Keys(config.entry.Space)), slices.Sorted(maps.Keys(task.Facts)))
	if slices.Contains(used, evaluationsPlaceholder) && !slices.Contains(known, evaluationsPlaceholder) && b.Work() == 0 {
		if b.Seconds == 0 || p.Spec.Clock != spec.WorkClock {
			return errors.New("the command uses {evaluations}, but the budget has neither `evaluations` nor a `time` under `clock: work`")
		}
		p.warnf(config.at.Key("command"), "under --clock %s, {evaluations} is %d, and the time limit ends the program", p.clock(), int64(maxCount))
	}
	if b.WorkRate > 0 && slices.Contains(used, "time") {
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
