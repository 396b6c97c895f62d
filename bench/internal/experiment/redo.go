package experiment

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// chooseRedo returns the IDs of the jobs whose label or solver fits a pattern. The patterns are checked
// against the whole plan, so that every shard takes the same flags.
func chooseRedo(patterns []string, whole *plan.Plan, jobs []plan.Job) ([]string, error) {
	if len(patterns) == 0 {
		return nil, nil
	}
	runsOf := runsByName(whole)
	names := slices.Sorted(maps.Keys(runsOf))
	chosen := map[string]bool{}
	for _, pattern := range patterns {
		fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !study.Match(pattern, name) })
		if len(fitting) == 0 {
			return nil, fmt.Errorf("--redo: `%s` matches no label or solver that this experiment runs: %s", pattern, text.Suggest(pattern, names))
		}
		for _, name := range fitting {
			for _, id := range runsOf[name] {
				chosen[id] = true
			}
		}
	}
	var ids []string
	for _, job := range jobs {
		if chosen[job.ID] {
			ids = append(ids, job.ID)
		}
	}
	return ids, nil
}

// runsByName takes the labels from the cells, since a run that two labels share is only one job.
func runsByName(whole *plan.Plan) map[string][]string {
	runsOf := map[string][]string{}
	for _, job := range whole.Jobs {
		runsOf[job.Solver] = append(runsOf[job.Solver], job.ID)
	}
	for cell, section := range allCells(whole.Study) {
		if label := section.Algorithms[cell.Algorithm].Label; len(cell.RunIDs) > 0 {
			runsOf[label] = append(runsOf[label], cell.RunIDs...)
		}
	}
	return runsOf
}
