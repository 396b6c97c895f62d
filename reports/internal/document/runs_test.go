package document_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// alone reports on one run on each of some instances, all with the objective 5.
func alone(count int, alter func(i int, run *study.Run)) *document.Document {
	section := &study.Section{Name: "s", Algorithms: []study.Algorithm{{Label: "A"}}, Layout: study.Layout{Figures: []study.Figure{}}}
	for i := range count {
		run := &study.Run{Status: study.OK, Objective: new(5.0)}
		alter(i, run)
		section.Instances = append(section.Instances, study.Instance{Name: fmt.Sprint(i), Sense: instances.Minimize})
		section.Cells = append(section.Cells, study.Cell{Instance: i, Runs: []*study.Run{run}})
	}
	return document.New(&study.Study{Sections: []*study.Section{section}})
}

func TestWarningsOnTheRuns(t *testing.T) {
	for _, c := range []struct {
		count, warnings int
		last            string
		alter           func(int, *study.Run)
	}{
		{2, 0, "", func(_ int, run *study.Run) { run.Version, run.Machine = "v", "m" }},
		{2, 1, "versions of tabulab: 0; 1", func(i int, run *study.Run) { run.Version = fmt.Sprint(i) }},
		{2, 1, "times do not compare: 0; 1", func(i int, run *study.Run) { run.Machine = fmt.Sprint(i) }},
		{2, 1, "backstop ended 2 runs", func(_ int, run *study.Run) { run.Stop = solvers.StopBackstop }},
		{20, 20, "contradiction: on 19", func(_ int, run *study.Run) { run.Bound = new(6.0) }},
		{23, 21, "contradictions on 3 more instances", func(_ int, run *study.Run) { run.Bound = new(6.0) }},
	} {
		if got := alone(c.count, c.alter).Warnings; len(got) != c.warnings || c.last != "" && !strings.Contains(got[len(got)-1], c.last) {
			t.Errorf("got %q, want %d that end with %q", got, c.warnings, c.last)
		}
	}
}

func TestOnlyThePartsOfASuitePrefixTheirFiles(t *testing.T) {
	for names, want := range map[string]string{"a": "[all]", "suite b": "[all b]", "a suite": "[a suite]"} {
		st, got := &study.Study{Name: "suite"}, []string{}
		for name := range strings.FieldsSeq(names) {
			section := alone(1, func(int, *study.Run) {}).Study.Sections[0]
			section.Name, st.Sections = name, append(st.Sections, section)
		}
		for _, part := range document.New(st).Parts {
			got = append(got, part.Blocks[0].Name)
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%s has the tables %s", names, got)
		}
	}
}

func TestRunsCSVPrefixesTakenNamesAndWritesEachRunOnce(t *testing.T) {
	var out strings.Builder
	err := alone(1001, func(_ int, run *study.Run) {
		run.Params, run.Metrics = solvers.Values{"seed": "1", "x": "2"}, map[string]float64{"stop": 3, "x": 4}
	}).RunsCSV(&out)
	lines := strings.Split(out.String(), "\n")
	if err != nil || len(lines) != 1003 || !strings.Contains(lines[0], "iterations,param_seed,x,metric_stop,metric_x,solver") {
		t.Errorf("%v, and %d lines under %s", err, len(lines), lines[0])
	}
}

func TestARunThatAReadingSharesIsOneRowOfRunsCSV(t *testing.T) {
	st := alone(2, func(int, *study.Run) {}).Study
	section := st.Sections[0]
	own := study.Cell{Instance: 1, Runs: []*study.Run{{Status: study.OK, Objective: new(7.0)}}}
	section.Readings = []study.Reading{{Name: "other", Cells: []study.Cell{section.Cells[0], own}}}
	var out strings.Builder
	if err := document.New(st).RunsCSV(&out); err != nil || strings.Count(out.String(), "\n") != 1+3 {
		t.Errorf("%v:\n%s", err, &out)
	}
}
