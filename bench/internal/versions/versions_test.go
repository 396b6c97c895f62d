package versions

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// planOf reads runs of the label A. The digits of x1325 are: on instance x, with k = 1, seed 3 and 2 iterations, made at time 5.
func planOf(runs string, stored *store.Runs) (*study.Study, []plan.Job) {
	var jobs []plan.Job
	s := &study.Section{Algorithms: []study.Algorithm{{Label: "A"}}, Instances: []study.Instance{{Name: "x"}, {Name: "y"}},
		Cells: []study.Cell{{}, {Instance: 1}}}
	for id := range strings.FieldsSeq(runs) {
		task := &plan.Task{Solver: "ts", Params: solvers.Values{"k": solvers.Value(id[1:2])}}
		task.Budget.Iterations = int64(id[3] - '0')
		job, cell := plan.Job{Task: task, ID: id, Seed: int64(id[2] - '0')}, &s.Cells[id[0]-'x']
		if jobs, cell.RunIDs = append(jobs, job), append(cell.RunIDs, id); len(id) > 4 && stored.ByID[id] == nil {
			stored.ByID[id] = &study.Run{ID: id, Solver: "ts", Params: task.Params, Budget: task.Budget, Seed: job.Seed,
				Finished: time.Unix(int64(id[4]), 0)}
		}
	}
	return &study.Study{Sections: []*study.Section{s}}, jobs
}

func plansOf(history string) (plans []store.UsedPlan, stored *store.Runs) {
	stored, _ = store.Read()
	for runs := range strings.SplitSeq(history, "|") {
		st, _ := planOf(runs, stored)
		plans = append(plans, store.UsedPlan{Study: st, Turn: len(plans) + 1})
	}
	return plans, stored
}

func TestWhatMakesAVersion(t *testing.T) {
	for history, want := range map[string]string{
		"x1111 | x1212 | x1123 | y1114": "A@1 has 4 on 2 from 1 to 4", // a seed, a budget and an instance make none
		"x2113 | x1111 x1212":           "A@1 has 2 on 1 from 1 to 2; A@2 has 1 on 1 from 3 to 3 [k: 1 → 2]",
		"x1111 | x2112 | x1111 x1213":   "A@1 has 2 on 1 from 1 to 3; A@2 has 1 on 1 from 2 to 2 [k: 1 → 2]", // a revert
		"x1111 | y2112":                 "A@1 has 1 on 1 from 1 to 1; A@2 has 1 on 1 from 2 to 2 [k: 1 → 2]",
		"x1111 x2212":                   "A@1 has 1 on 1 from 1 to 1; A@2 has 1 on 1 from 2 to 2 [k: 1 → 2]", // interrupted
		"x1111 y3112 | x1111 y4113":     "A@1 has 2 on 2 from 1 to 2; A@2 has 2 on 2 from 1 to 3 [k: 3 → 4]", // by instance
		"x111 | x2111":                  "A@1 has 1 on 1 from 1 to 1",                                        // planned, and never made
	} {
		var got []string
		all := Read(plansOf(history))["A"]
		for at, v := range all {
			got = append(got, fmt.Sprintf("%s has %d on %d from %c to %c", v, len(v.Records), v.Instances(), v.First.Unix(), v.Last.Unix()))
			if at > 0 {
				got[at] += fmt.Sprint(" ", v.Changes(all[at-1]))
			}
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s gives %q, want %s", history, got, want)
		}
	}
}

func TestTheRunsOfAStoredAlgorithm(t *testing.T) {
	for _, c := range [][4]string{ // the history, the present plan, what is asked for, and what it gets
		{"x1111 y1112 | x2113 y2114", "x311 y311", "A@previous", "A@2 [x2113] [y2114] "},
		{"x1111 y1112 | x2113 y2114", "x221 y221", "A@previous", "A@1 [x1111] [y1112] "},
		{"x1111 y1112 | x2113 y2114 | x1111 y1112", "x311 y311", "A@previous", "A@1 [x1111] [y1112] "}, // after a revert
		{"x1111 y1112", "x121 y121", "A@previous", "A@previous [] [] no earlier version of A is stored yet, so Old is left out"},
		{"x1111 x1212 x1123 y1314", "x211 y211", "A@1", "A@1 [x1111] [y1314] "}, // the same seeds, or else others
		{"x1111 x1122 x1123", "x213 y213", "A@1", "A@1 [x1123] [] A@1 has no stored run on 1 of the 2 instances"},
		{"x1111", "x211 y211", "A@2", "there is no A@2; the latest stored version is A@1"},
		{"x1111", "x211 y211", "B@previous", "the result folder has no runs of `B`"},
	} {
		plans, stored := plansOf(c[0])
		st, jobs := planOf(c[1], stored)
		s := st.Sections[0]
		s.Algorithms = append(s.Algorithms, study.Algorithm{Label: "Old", Stored: c[2]})
		s.Cells = append(s.Cells, study.Cell{Algorithm: 1}, study.Cell{Algorithm: 1, Instance: 1})
		warning, err := NewPresent(st, jobs, plans, &resume.Matcher{Stored: stored}).Fill(s, 1)
		got := fmt.Sprintf("%s %s %s %s", s.Algorithms[1].Stored, s.Cells[2].RunIDs, s.Cells[3].RunIDs, warning)
		if err == nil && got != c[3] || err != nil && !strings.HasPrefix(err.Error(), c[3]) {
			t.Errorf("%q gives %s, %v", c, got, err)
		}
	}
}

func TestOtherFactsAndTargetsDoNotPair(t *testing.T) {
	given := func(dim string) study.Instance { return study.Instance{Given: map[string]string{"dim": dim}} }
	v, aim := newVersion("A"), func(target float64) solvers.Budget { return solvers.Budget{Target: &target} }
	v.add(Record{Run: &study.Run{Budget: aim(5)}, on: given("2")})
	got := fmt.Sprint(len(v.On(given("2"))), len(v.On(given("3"))), len(v.On(study.Instance{})),
		len(Within(v.Records, aim(5))), len(Within(v.Records, aim(6))), len(Within(v.Records, solvers.Budget{})))
	if got != "1 0 1 1 0 0" {
		t.Error(got)
	}
}
