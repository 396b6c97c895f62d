package experiment

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// choose returns the IDs of the jobs whose label or solver fits a pattern of a flag. It looks at the whole plan,
// so that every shard takes the same flags.
func choose(flag string, patterns []string, whole *plan.Plan) (map[string]bool, error) {
	if len(patterns) == 0 {
		return nil, nil
	}
	runsOf := runsByName(whole)
	names := slices.Sorted(maps.Keys(runsOf))
	chosen := map[string]bool{}
	for _, pattern := range patterns {
		fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !study.Match(pattern, name) })
		if len(fitting) == 0 {
			return nil, fmt.Errorf("%s: `%s` matches no label or solver that this experiment runs: %s",
				flag, pattern, text.Suggest(pattern, names))
		}
		for _, name := range fitting {
			for _, id := range runsOf[name] {
				chosen[id] = true
			}
		}
	}
	return chosen, nil
}

// orderRedo sets aside every run in the cells that are to be made again, also those of other shards and of seeds that
// this plan lacks. So no later plan finds old and new results in one cell.
func (p *planned) orderRedo(matcher *resume.Matcher) []store.RedoOrder {
	if p.redo == nil {
		return nil
	}
	seedsOf := map[string]map[int64]bool{} // by solver
	for _, run := range matcher.Stored.ByID {
		if seedsOf[run.Solver] == nil {
			seedsOf[run.Solver] = map[int64]bool{}
		}
		seedsOf[run.Solver][run.Seed] = true
	}
	own, others, inShard := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, job := range p.jobs {
		inShard[job.ID] = true
	}
	var cells []plan.Job
	tasks := map[*plan.Task]bool{}
	for _, job := range p.whole {
		switch {
		case !p.redo[store.JobID(job.ID)]:
			continue
		case inShard[job.ID]:
			own[job.ID] = true
		default:
			others[job.ID] = true
		}
		if !tasks[job.Task] {
			tasks[job.Task] = true
			cells = append(cells, job.Jobs(slices.Sorted(maps.Keys(seedsOf[job.Solver]))...)...)
		}
	}
	matcher.Match(cells) // which adopts those of earlier releases
	for _, job := range cells {
		for _, id := range matcher.Current(job) {
			own[id] = own[id] || !others[id]
		}
	}
	maps.DeleteFunc(own, func(_ string, isOwn bool) bool { return !isOwn })
	return matcher.Stored.OrderRedo(slices.Sorted(maps.Keys(own)), slices.Sorted(maps.Keys(others)))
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
