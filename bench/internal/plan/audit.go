package plan

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Disagreements compares a stored section, whose cells hold their runs, with the spec. It needs no instance and no program.
// Seeds and budgets are only compared if the Options are known to be those of the section.
func (p *Planner) Disagreements(section *study.Section, optionsKnown bool) (found []string) {
	configs := p.configs()
	var asked, stored []string
	for _, config := range configs {
		asked = append(asked, config.Label)
	}
	for _, algorithm := range section.Algorithms {
		stored = append(stored, algorithm.Label)
	}
	if !slices.Equal(asked, stored) {
		return []string{fmt.Sprintf("it lists the labels %q, and the spec %q", stored, asked)}
	}
	if !sameLayout(section.Layout, p.Spec.Layout) {
		found = append(found, "its tables, figures, claims or tests are not those of the spec")
	}
	if len(section.Cells) != len(section.Instances)*len(configs) {
		found = append(found, "it does not have each algorithm on each instance")
	}
	said := map[int]bool{}
	for _, cell := range section.Cells {
		cause := cmp.Or(misplaced(section, cell), p.disagreement(configs[cell.Algorithm], section.Instances[cell.Instance], cell, optionsKnown))
		if cause != "" && !said[cell.Algorithm] {
			said[cell.Algorithm] = true
			found = append(found, fmt.Sprintf("%s on %s %s", stored[cell.Algorithm], section.Instances[cell.Instance].Name, cause))
		}
	}
	return found
}

func sameLayout(stored, asked study.Layout) bool {
	stored.Figures = slices.Clone(stored.Figures)
	for at := range stored.Figures {
		stored.Figures[at].Targets = nil // planning works them out
	}
	var decoded [2]study.Layout // as a store would give each back
	for at, layout := range []study.Layout{stored, asked} {
		encoded, _ := json.Marshal(layout) // both have been JSON
		_ = json.Unmarshal(encoded, &decoded[at])
	}
	return reflect.DeepEqual(decoded[0], decoded[1])
}

// misplaced finds a run that was made on another of the section's instances.
func misplaced(section *study.Section, cell study.Cell) string {
	own := section.Instances[cell.Instance]
	for _, run := range cell.Runs {
		if run.Instance != own.Name &&
			slices.ContainsFunc(section.Instances, func(other study.Instance) bool { return other.Name == run.Instance && other.Key != own.Key }) {
			return "has a run that was made on " + run.Instance
		}
	}
	return ""
}

func (p *Planner) disagreement(config Config, instance study.Instance, cell study.Cell, optionsKnown bool) string {
	if value, typed := config.entry.Literature[instance.Name]; typed && (cell.Quoted == nil || *cell.Quoted != value) {
		return "is not quoted as " + text.Number(value)
	} else if !typed && cell.Quoted != nil || config.entry.Runs() && cell.Quotes != nil || config.entry.IsQuoted() && cell.RunIDs != nil {
		return "is quoted in one of the two, and not in the other"
	} else if !config.entry.Runs() {
		return ""
	}
	task, sound := p.outline(1, config, catalogue.Opened{Info: instance, Source: catalogue.Source{Problem: instance.Problem}})
	if len(config.entry.Command) > 0 {
		_, sound = p.describeExternal(task, config, instance)
	}
	if optionsKnown && len(cell.RunIDs) != len(p.seeds()) {
		return fmt.Sprintf("has %d seeds, and the spec %d", len(cell.RunIDs), len(p.seeds()))
	}
	seen := map[int64]bool{}
	for _, run := range cell.Runs {
		switch {
		case seen[run.Seed] || optionsKnown && !slices.Contains(p.seeds(), run.Seed):
			return fmt.Sprintf("has the seed %d, which the spec does not ask for, or has it twice", run.Seed)
		case !sound:
		case run.Solver != task.Solver && config.entry.Solver != catalogue.Auto:
			return fmt.Sprintf("has runs of `%s`, where the spec has `%s`", run.Solver, task.Solver)
		case optionsKnown && !reflect.DeepEqual(run.Budget, task.Budget):
			return "has runs with another budget than the spec's"
		case run.Solver == task.Solver:
			for _, name := range slices.Sorted(maps.Keys(task.Params)) {
				if made, has := run.Params[name]; made != task.Params[name] && (has || optionsKnown) {
					return fmt.Sprintf("has runs with %s = %s, where the spec has %s", name, cmp.Or(made, "nothing"), task.Params[name])
				}
			}
		}
		seen[run.Seed] = true
	}
	return ""
}
