package tables_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand.

// part minimises a table under a layout. alter gets the runs, column by column.
func part(t *testing.T, csv, spec string, alter func(s *study.Section, at int, run *study.Run)) layout.Part {
	st, err := reports.ReadCSV(&text.File{Path: "r.csv", Data: []byte(strings.ReplaceAll(csv, ";", "\n"))}, instances.Minimize)
	if err != nil || json.Unmarshal([]byte(spec), st.Sections[0]) != nil {
		t.Fatal(err, spec)
	}
	st.FromCSV = false
	runs, _ := st.Runs()
	for at, run := range runs {
		if alter != nil {
			alter(st.Sections[0], at, run)
		}
	}
	return layout.Part{Source: analysis.Sources(st)[0], TableNames: layout.Folder{}, FigureNames: layout.Folder{}}
}

func lines(count int, format string) (all string) {
	for i := range count {
		all += fmt.Sprintf(format, i+1)
	}
	return all
}

func TestRareNotesAndCells(t *testing.T) {
	type alter = func(s *study.Section, at int, run *study.Run)
	const two, journal = "instance,A,B;p,1,2;q,3,4", `"per_instance":true,"more":{"columns":["mean"],"control":"A"}`
	const long = "instance,algorithm,objective"
	for _, c := range []struct {
		csv, table, want string
		alter            alter
	}{
		{two, "", "2 instances (some synthetic)", func(s *study.Section, _ int, _ *study.Run) { s.Instances[0].Synthetic = true }},
		{two, "", "Each run was capped at 3 s", func(s *study.Section, _ int, _ *study.Run) { s.MaxSeconds = 3 }},
		{two, "", "backstop ended 4 runs", func(_ *study.Section, _ int, run *study.Run) { run.Stop = solvers.StopBackstop }},
		{two, "", "A on q, seed 1: cc.]", func(_ *study.Section, at int, run *study.Run) {
			run.Seed, run.Verified, run.Warnings = 1, true, []string{strings.Repeat("c", at+1)}
		}},
		{two, "", "In 4 runs, a better value came after the time limit", func(_ *study.Section, _ int, run *study.Run) {
			run.Warnings = []string{"a better value, 0, came after the time limit and does not count"}
		}},
		{two, "", "In 4 runs, some of the program's output was dropped", func(_ *study.Section, at int, run *study.Run) {
			run.Warnings = []string{[]string{"a better value, 0, came after the time limit", "its last line was cut"}[at%2]}
		}},
		{"instance,A,B;p,failed,2", `"per_instance":true,"metrics":["par2"]`, "1 run failed; a failure counts as unsolved.", nil},
		{two, `"group_by":"n"`, "t, n = 9 t, n = 10", func(s *study.Section, at int, _ *study.Run) {
			s.Instances[at/2].Facts = map[string]float64{"n": float64(10 - at/2)}
		}},
		{two, `"group_by":"k"`, "t, k = round t, no k", func(s *study.Section, _ int, _ *study.Run) {
			s.Instances[0].Given = map[string]string{"k": "round"}
		}},
		{two, journal, "The budget is 10 to 30 iterations (some runs).", func(_ *study.Section, at int, run *study.Run) {
			run.Budget.Iterations = int64(10 * at)
		}},
		{two, `"metrics":["solved"]`, "none counts as solved", nil},
		{"instance,A,B;p,1,;q,,4", "", "do not compare: A 1, B 1.", nil},
		{"instance,A,B;p,0,2", `"per_instance":true,"metrics":["local_deviation_pct"]`, "absolute error stands beside it", nil},
		{"instance,A,B,C,D,E,F,G" + lines(12, ";i%d,1,2,3,4,5,6,7"), "", "better than B, C, D, E, F, G.", nil},
		{"instance,A,B,C,D,E,F,G,H" + lines(12, ";i%d,1,2,3,4,5,6,7,8"), "", "better than 7 others.", nil},
		{"instance,A,B" + lines(12, ";i%d,1,2") + ";far,900,2", "", "favours A over B, against the means. A mean follows", nil},
		{long + lines(4, ";p,A,%d") + lines(4, ";p,B,1%d"), journal, "0/0/1", nil}, // p = 2/70
		{long + lines(4, ";p,A,1%d") + lines(4, ";p,B,%d"), journal, "1/0/0", nil},
		{long + ";p,A,1;p,A,2;p,B,3", journal + `,"aggregate":"median"`, "from 1 to 2 seeds. Metrics are medians", nil},
		{long + ";p,A,1;p,A,2", `"per_instance":true,"metrics":["cpu_seconds"]`, "The mean of 2 seeds", nil},
		{long + ";p,A,1;p,A,2", `"per_instance":true,"metrics":["score"]`, "The mean of 2 seeds", nil},
		{long + ";p,A,1;p,A,2", `"per_instance":true,"metrics":["total(x)"]`, "[t] [[] [] []", nil},
		{long + ";p,A,1;p,A,2", "", "mean of 3 seeds", func(s *study.Section, _ int, _ *study.Run) {
			s.Cells[0].RunIDs = make([]string, 3)
		}},
		{"instance,A,B;p,0.000123,1000", "", "{0.000123 0.000123", nil},
		{"instance,A,B" + lines(12, ";i%d,100,101") + ";far,2,1", `"more":{"differences":"relative"}`, "A over B, against the means", nil},
		{long + ";p,A,1;p,A,2", journal + `,"aggregate":"worst"`, "those of the worst seed", nil},
	} {
		built, _ := tables.Build(part(t, c.csv, `{"tables":[{`+strings.TrimSuffix(`"name":"t",`+c.table, ",")+`}]}`, c.alter))
		var titles, said []string
		for _, table := range built {
			if strings.HasPrefix(table.Title, "t") {
				titles, said = append(titles, table.Title), append(said, fmt.Sprint(table.Notes, table.Advice, table.Findings, table.Rows()))
			}
		}
		if got := fmt.Sprint(titles, said); !strings.Contains(got, c.want) {
			t.Errorf("%q is not in %s", c.want, got)
		}
	}
}
