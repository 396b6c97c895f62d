package plan_test

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
)

func TestAStoredPlanAgainstItsSpec(t *testing.T) {
	const source = "{instances: [{set: synthetic-db, first: 2}], budget: {iterations: 5}, seeds: 2, algorithms: [" +
		"{solver: ts, label: A, params: {tenure: 3}}, {solver: ts, label: B, params: {tenure: 4}}, grasp, " +
		"{label: P, literature: {synthetic-db-01: 7}}]}"
	swap := func(a, b int) func(*study.Section) {
		return func(s *study.Section) { s.Cells[a].Runs, s.Cells[b].Runs = s.Cells[b].Runs, s.Cells[a].Runs }
	}
	for _, c := range []struct {
		want         string
		needsOptions bool
		alter        func(*study.Section)
	}{
		{"", false, func(*study.Section) {}},
		{"", false, func(s *study.Section) { s.Cells[0].Runs[0].Instance = "its former name" }},
		{`the labels ["B" "A"`, false, func(s *study.Section) { s.Algorithms[0].Label, s.Algorithms[1].Label = "B", "A" }},
		{"A on synthetic-db-01 has runs with tenure = 4, where the spec has 3", false, swap(0, 1)},
		{"has runs of `grasp`, where the spec has `ts`", false, swap(0, 2)},
		{"has a run that was made on synthetic-db-02", false, swap(0, 4)},
		{"tests are not those of the spec", false, func(s *study.Section) { s.Level = 0.1 }},
		{"each algorithm on each instance", false, func(s *study.Section) { s.Cells = s.Cells[1:] }},
		{"is not quoted as 7", false, func(s *study.Section) { s.Cells[3].Quoted = new(8.0) }},
		{"is quoted in one of the two", false, func(s *study.Section) { s.Cells[0].Quoted = new(8.0) }},
		{"is quoted in one of the two", false, func(s *study.Section) { s.Cells[7].RunIDs = s.Cells[4].RunIDs }},
		{"has the seed 1", false, func(s *study.Section) { s.Cells[0].Runs[1].Seed = 1 }},
		{"has the seed 9", true, func(s *study.Section) { s.Cells[0].Runs[1].Seed = 9 }},
		{"has 1 seeds, and the spec 2", true, func(s *study.Section) { s.Cells[0].RunIDs = s.Cells[0].RunIDs[1:] }},
		{"another budget", true, func(s *study.Section) { s.Cells[0].Runs[0].Budget.Iterations++ }},
		{"alpha = nothing", true, func(s *study.Section) { s.Cells[0].Runs[0].Params = nil }},
	} {
		p, err := plan.Build(decode(t, source), builtIn, plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		runs := map[string]*study.Run{}
		for _, job := range p.Jobs {
			runs[job.ID] = &study.Run{ID: job.ID, Instance: job.Instance.Name, Solver: job.Solver,
				Params: job.Params, Budget: job.Budget, Seed: job.Seed}
		}
		p.Study.Attach(runs)
		c.alter(p.Study.Sections[0])
		for _, known := range []bool{true, false} {
			got := strings.Join(plan.NewPlanner(decode(t, source), builtIn, plan.Options{}).Disagreements(p.Study.Sections[0], known), "\n")
			if silent := c.want == "" || c.needsOptions && !known; silent != (got == "") || !silent && !strings.Contains(got, c.want) {
				t.Errorf("got %q, want %q; the options are known: %t", got, c.want, known)
			}
		}
	}
}
