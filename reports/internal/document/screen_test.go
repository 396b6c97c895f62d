package document_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// ordered has two instances, on which each algorithm beats all later ones. Its claims are false.
func ordered(name, label string, algorithms, claims, failures int) *study.Section {
	section := &study.Section{Name: name, Layout: study.Layout{Figures: []study.Figure{}}}
	section.Instances = []study.Instance{{Name: "p", Sense: instances.Minimize}, {Name: "q", Sense: instances.Minimize}}
	for a := range algorithms {
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: fmt.Sprint(label, a)})
		for i := range 2 {
			run := &study.Run{Status: study.OK, Objective: new(float64(10 + a)), Verified: true}
			if a >= algorithms-failures {
				run = &study.Run{Status: study.Crashed}
			}
			section.Cells = append(section.Cells, study.Cell{Instance: i, Algorithm: a, Runs: []*study.Run{run}})
		}
	}
	for k := range claims {
		below := &study.ValueClaim{Of: label + "0", AtMost: new(5.0)}
		section.Claims = append(section.Claims, study.Claim{Text: fmt.Sprint("Claim ", k), Metric: study.MeanObjective, Value: below})
	}
	return section
}

func TestAnyReportFitsItsScreen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := []string{"A", "禁忌搜索", strings.Repeat("long label ", 15), strings.Repeat("算", 90), "two\nlines\tand a tab"}
	text := func() string { return texts[random.IntN(len(texts))] }
	some := func() int { return []int{0, 1, 2, 20}[random.IntN(4)] }
	for trial := range 40 {
		st := &study.Study{Name: text()}
		for k := range []int{1, 1, 2, 9}[random.IntN(4)] {
			st.Sections = append(st.Sections, ordered(fmt.Sprint(text(), k), text(), []int{2, 3, 9, 50}[random.IntN(4-min(k, 1))], some(), some()))
		}
		for k := range some() {
			st.Warnings = append(st.Warnings, fmt.Sprint(text(), k))
		}
		if trial%4 == 0 {
			st.Tuning = &study.Tuning{Findings: []string{text(), text(), text(), text()}[:trial/4%5]}
		}
		d := document.New(st)
		for _, width := range []int{20, 40, 80, 120} {
			for _, height := range []int{22, 23, 24, 25} {
				lines := strings.Split(strings.Join(d.Screen(width, height), "\n"), "\n")
				for _, line := range lines {
					if len(lines) > height || runewidth.StringWidth(line) > width || strings.Contains(line, "\t") {
						t.Fatalf("trial %d does not fit %d × %d:\n%s", trial, width, height, strings.Join(lines, "\n"))
					}
				}
			}
		}
	}
}

func TestWhatAScreenSays(t *testing.T) {
	type sections = []*study.Section
	for name, c := range map[string]struct {
		study.Study
		want []string
	}{
		"many algorithms": {study.Study{Title: "Title", Sections: sections{ordered("s", "A", 50, 0, 0)}},
			[]string{"Title\nA0 leads", "\nA0 ", "\nA1 ", " more algorithms.\n2 instances"}},
		"failures first": {study.Study{Warnings: strings.Fields("a b c d e f g h"), Sections: sections{ordered("s", "A", 3, 0, 1)}},
			[]string{"\n\n! 2 runs failed, such as A2 on p (crashed). A failure ranks last.\n! a\n! b\n! c\n! d\n! ", " more in the report."}},
		"a suite": {study.Study{Sections: sections{ordered("one", "A", 2, 1, 0), ordered("two", "B", 2, 0, 0)}},
			[]string{"\nNot reproduced: Claim 0\n", "\ntwo: B0 leads"}},
		"a race": {study.Study{Sections: sections{ordered("s", "A", 2, 0, 0)},
			Tuning: &study.Tuning{Winner: solvers.Values{"k": "7"}, Findings: []string{"One.", "Two.", "No run failed.", "Four."}}},
			[]string{"The winner has k = 7. One. Two.\n", "\n\n! Four.\n"}},
	} {
		got := strings.Join(document.New(&c.Study).Screen(80, 25), "\n") + "\n"
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: %q is not in\n%s", name, want, got)
			}
		}
	}
}
