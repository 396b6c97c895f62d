package tables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	square    = "Sa1b1,Sa1b2,Sa2b1,Sa2b2"
	gridKeys  = `"metrics":["mean_objective"],"more":{"by_grid":["a","b"]}`
	anovaKeys = `"metrics":["mean_objective"],"more":{"effects":true}`
)

// sweep has one table. A label such as Sa1b2 stands for a = 1 and b = 2 in the grid S.
func sweep(t *testing.T, labels, rows, keys string) (layout.Part, *study.Section) {
	var section *study.Section
	p := part(t, "instance,"+labels+rows, `{"tables":[{`+strings.TrimSuffix(`"name":"t",`+keys, ",")+`}]}`,
		func(s *study.Section, _ int, _ *study.Run) {
			section = s
			for a := range s.Algorithms {
				algorithm := &s.Algorithms[a]
				algorithm.Sweep, algorithm.Point = algorithm.Label[:1], nil
				for rest := algorithm.Label[1:]; rest != ""; rest = rest[2:] {
					algorithm.Point = append(algorithm.Point, study.Setting{Name: rest[:1], Value: rest[1:2]})
				}
			}
		})
	return p, section
}

// shown gives that table's rows, or else the summary's, with a star for the best, and then its findings and notes.
func shown(p layout.Part) string {
	built, _ := tables.Build(p)
	own := built[max(0, slices.IndexFunc(built, func(t table.Table) bool { return t.Name == "t" }))]
	var rows []string
	for _, row := range own.Rows() {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.Text+cell.Mark+map[bool]string{true: "*"}[cell.Best])
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return fmt.Sprint(strings.Join(rows, "; "), " ", own.Findings, own.Notes)
}

// Sa1b1 is the best. Sa1b2 is behind on half of the instances, and the others on all 8: p = 2/256, times 3 by Holm.
const noisy = ";p,10,12,20,21;q,11,10,23,22;r,12,15,21,25;s,13,12,26,24;t,14,16,22,27;u,15,14,27,25;v,16,19,25,29;w,17,16,28,27"

// aov(y ~ a*b + Error(instance/(a*b))) and p.adjust, on those rows.
const fromR = "a 99.3 < 0.0001 < 0.0001*; b 0.7 0.33 0.66; a:b 0.0 0.63 0.66 "

func TestTablesOverAGrid(t *testing.T) {
	for _, c := range []struct {
		name, labels, rows, keys string
		want                     []string
	}{
		{"marks", square, noisy, gridKeys, []string{"1 13.500* 14.250≈; 2 24.000 25.000 ", "of each setting"}},
		{"transposed", square, noisy, strings.Replace(gridKeys, `"a","b"`, `"b","a"`, 1),
			[]string{"1 13.500* 24.000; 2 14.250≈ 25.000 "}},
		{"effects", square, noisy, anovaKeys, []string{fromR, "each of 8 instances"}},
		{"first sentence", square, noisy, "", []string{"[The best setting is a = 1, b = 1 (Sa1b1)", "is a (", "no effect is shown of b."}},
		{"too few instances", square, ";p,1,2,3,4;q,2,1,4,6", "", []string{"no parameter is shown to matter"}},
		{"a tie", square, ";p,1,1,3,4", "", []string{"level with 1 other;"}},
		{"one instance", square, ";p,1,2,3,4", anovaKeys, []string{"a 80.0 – –; b 20.0 – –; a:b 0.0 – – ", "nothing can be tested"}},
		{"a third parameter", "Sa1b1c1,Sa1b1c2,Sa1b2c1,Sa1b2c2,Sa2b1c1,Sa2b1c2,Sa2b2c1,Sa2b2c2", ";p,1,9,2,4,5,7,7,9", gridKeys,
			[]string{"1 5≈ 3*; 2 6≈ 8≈ ", "averaged over c.", "needs 7 instances"}},
		{"incomplete", "Sa1b1,Sa1b2,Sa2b1", ";p,1,2,3", gridKeys, []string{"1 1* 2≈; 2 3≈ – ", "A dash is a combination"}},
		{"incomplete, in words", "Sa1b1,Sa1b2,Sa2b1", ";p,1,2,3", "", []string{"since the grid is incomplete: it lacks a = 2, b = 2."}},
		{"conditional", "Sa1b1,Sa1b2,Sa2", ";p,2,3,1", gridKeys, []string{"1 2* 3≈ "}},
		{"two grids", square + ",Tc1,Tc2", ";p,5,6,7,8,2,1", "", []string{"The best setting is c = 2 (Tc2)"}},
		{"a failure", square, noisy + ";x,1,2,3,failed", anovaKeys, []string{fromR, "leaves out 1 instance on which"}},
		{"a failed cell", square, ";p,2,3,4,failed", gridKeys, []string{"1 2* 3≈; 2 4≈ failed "}},
		{"no whole block", square, ";p,2,3,4,failed", anovaKeys, []string{"empty, since no instance has a value for every setting"}},
	} {
		p, _ := sweep(t, c.labels, c.rows, c.keys)
		got := shown(p)
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %q is not in %s", c.name, want, got)
			}
		}
	}
}

func TestAGridThatDoesNotFitIsRefusedWithTheCause(t *testing.T) {
	for _, c := range []struct{ labels, keys, want string }{
		{"Sa1b1,Sa1b2,Sa2b2", anovaKeys, "it lacks a = 2, b = 1"},
		{"Sa1b1,Sa1b2,Sa2", anovaKeys, "Sa2 has no `b`, so that parameter is conditional"},
		{square + ",Ta1b1", anovaKeys, "Sa1b1 and Ta1b1 have the same values"},
		{square + ",Ta1b1", gridKeys, "Sa1b1 and Ta1b1 belong to different grids"},
		{square + ",Ta1b1", gridKeys + `,"algorithms":["S*"]`, ""},
		{square + ",Ta1b1", anovaKeys + `,"algorithms":["S*"]`, ""},
		{"Sa1b1c1,Sa1b1c2,Sa2b2c1", gridKeys, "would average over different settings"},
		{"Sa1,Sa2,Tb1,Tb2", gridKeys, "no grid varies both `a` and `b`"},
		{"Sa1,Sa2", gridKeys, "no grid varies `b`"},
		{"S,T", anovaKeys, "no grid varies a parameter"},
		{square, `"more":{"by_grid":["a","a"]}`, "two different parameters"},
		{square, `"more":{"by_grid":["a"]}`, "two different parameters"},
		{square, `"metrics":["score","mean_rank"],"more":{"effects":true}`, "shows one metric"},
	} {
		_, section := sweep(t, c.labels, ";p"+strings.Repeat(",1", strings.Count(c.labels, ",")+1), c.keys)
		faults, _ := reports.CheckLayout(section, false)
		if got := fmt.Sprint(faults); !strings.Contains(got, c.want) || (len(faults) == 0) != (c.want == "") {
			t.Errorf("%s with %s gives %s, want %q", c.labels, c.keys, got, c.want)
		}
	}
}

func TestOnlyAFullGridOfSeveralParametersGetsItsTablesUnasked(t *testing.T) {
	for _, c := range []struct{ labels, keys, want string }{
		{square, "", "[grid effects]"}, {square, anovaKeys, "[]"}, {square, gridKeys, "[]"},
		{"Sa1,Sa2,Sa3,Sa4", "", "[]"}, {"Sa1b1,Sa1b2,Sa2b1,Sa3b1", "", "[]"},
	} {
		p, _ := sweep(t, c.labels, ";p,1,2,3,4", c.keys)
		built, _ := tables.Build(p)
		var added []string
		for _, own := range built {
			if own.Name == "grid" || own.Name == "effects" {
				added = append(added, own.Name)
			}
		}
		if fmt.Sprint(added) != c.want {
			t.Errorf("%s with %q gets %v, want %s", c.labels, c.keys, added, c.want)
		}
	}
}
