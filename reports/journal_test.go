package reports

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

func journalOf(st *study.Study, keys study.Keys) *study.Study {
	st.Sections[0].Figures = []study.Figure{}
	st.Sections[0].Tables = []study.Table{{Name: "main", Title: "Table 4: Results", PerInstance: true, More: keys}}
	return st
}

func TestTheJournalTableWorkedByHand(t *testing.T) {
	const results = "instance,best_known,seed,A,B\n" +
		"x,11,1,10,20\nx,11,2,11,21\nx,11,3,12,22\nx,11,4,15,23\n" +
		"y,,1,7,5\ny,,2,failed,5\ny,,3,5,5\ny,,4,7,5\n"
	dir := save(t, journalOf(fromCSV(t, results, instances.Minimize),
		study.Keys{"columns": []byte(`["best","mean","hits"]`), "control": []byte(`"B"`)}))
	for file, want := range map[string]string{
		"main.csv": "instance,best_known,A/best,A/mean,A/hits,B/best,B/mean,B/hits,A/versus_control\n" +
			"x,11,10,12,2,20,21.5,0,better\ny,,5,failed,1,5,5,4,same\n",
		"main.totals.csv": "Average,,7.5,,1.5,12.5,13.25,2,\nTimes best,,2,1,,1,1,,\nHolm p,,1,1,,,,,\n",
		"main.md":         `**10**\*`,
		"main.tex":        `\caption{Results}`,
	} {
		if got := string(read(t, dir, "tables", file)); !strings.Contains(got, want) {
			t.Errorf("%s lacks\n%s\nin\n%s", file, want, got)
		}
	}
	dir = save(t, journalOf(fromCSV(t, results, instances.Minimize), study.Keys{"columns": []byte(`["std"]`)}))
	if got := string(read(t, dir, "tables", "main.csv")); !strings.Contains(got, "x,11,2.1602468") { // R's sd
		t.Errorf("the spreads are\n%s", got)
	}
}

func TestLongAndWideTablesFitOneColumnAndTwo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	results := "instance,algorithm,objective,time_to_best\n"
	for i := range 70 {
		for at := range 4 * 5 {
			label := []string{"AdTS_SO", "GRASP+TS", hostileLabels[6], strings.Repeat("W", 40)}[at%4]
			results += fmt.Sprintf("RanReal480_%d,%q,%.2f,%f\n", i, label, math.Pow10(i%7)*(5+random.Float64()), 60*random.Float64())
		}
	}
	keys := study.Keys{"columns": []byte(`["best","mean","std","hits","time_to_best"]`), "control": []byte(`"AdTS_SO"`)}
	dir := save(t, journalOf(fromCSV(t, results, instances.Minimize), keys))
	for _, columns := range []string{"onecolumn", "twocolumn"} {
		document := `\documentclass[` + columns + `]{article}\usepackage{booktabs}\begin{document}` +
			`\input{tables/all}\input{tables/all-wilcoxon}\input{tables/main}\end{document}`
		if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document), 0o666); err != nil {
			t.Fatal(err)
		}
		log := tool(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
		if fault := regexp.MustCompile(`Overfull.*|Float too large.*|cm\w+[56]\.pfb`).FindString(log); fault != "" {
			t.Errorf("%s: %s", columns, fault)
		}
	}
}
