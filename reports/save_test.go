package reports

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// madeUp returns a study with every kind of figure. Objectives lie around 100, spread by noise.
func madeUp(labels []string, noise, target float64) *study.Study {
	random := rand.New(rand.NewPCG(1, 1))
	section := &study.Section{Name: "made-up"}
	first := study.Selection{Instances: []string{"i0"}}
	section.Figures = []study.Figure{
		{Kind: study.TimeToTarget, Fit: true, Selection: study.Selection{Instances: []string{"i[01]"}}},
		{Kind: study.QQ, Selection: study.Selection{Algorithms: labels[:1], Instances: first.Instances}},
		{Kind: study.Profile, Selection: first, Style: study.Style{LogX: new(true), LogY: true, Font: "serif", YLabel: "α ± é"}},
		{Kind: study.Trajectory, Series: "current", Selection: first}, {Kind: study.Scatter, Against: "n"},
		{Kind: study.Box}, {Kind: study.CriticalDifference}, {Kind: study.PerformanceProfile}, {Kind: study.Sweep}, {Kind: study.HeatMap},
	}
	for a, label := range labels {
		point := []study.Setting{{Name: "α", Value: fmt.Sprint(float64(a%4+1) / 5)}, {Name: "tenure", Value: []string{"5", "10", "sqrt(n)"}[a/4]}}
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: label, Sweep: "ts", Point: point})
	}
	for i := range 8 {
		name := fmt.Sprint("i", i)
		section.Instances = append(section.Instances,
			study.Instance{Name: name, Key: name, Sense: instances.Minimize, Facts: map[string]float64{"n": float64(10 * i)}})
		for a := range labels {
			cell := study.Cell{Instance: i, Algorithm: a}
			for seed := range 20 {
				objective := 100 + noise*(float64(a+i%3*(a%2))/4+2*random.Float64())
				seconds := 0.01 + noise*random.ExpFloat64()*math.Pow(1.5, float64(a))/10
				trace := solvers.Trace{{seconds / 50, 1, objective + 5*noise}, {seconds / 3, 5, objective + noise}, {seconds, 9, objective}}
				cell.Runs = append(cell.Runs, &study.Run{
					Seed: int64(seed), Status: study.OK, Verified: true, Objective: &objective, TimeToBest: seconds, CPUSeconds: 2 * seconds,
					Budget: solvers.Budget{Target: &target},
					Detail: func() (study.Detail, error) {
						return study.Detail{Trace: trace,
							Series: map[string][][2]float64{"current": {{1, trace[0][2]}, {5, trace[1][2]}, {9, objective}}}}, nil
					},
				})
			}
			section.Cells = append(section.Cells, cell)
		}
	}
	return &study.Study{Name: section.Name, Sections: []*study.Section{section}}
}

var hostileLabels = []string{
	`<script>alert(1)</script>`, `=cmd|' /C calc'!A0`, `[1] 50% $x_1^2$ & #{\end}`, `../../up`, "α ± é Čangalović", "*a* | `b` ![i](x)",
	"An algorithm with a very long label that goes on and on, well past any column's width", "CMA-ES", "禁忌", "A", "B", "C",
}

// save writes a report to a temporary folder, or below TABULAB_KEEP for a person to look at.
func save(t *testing.T, st *study.Study) string {
	dir := filepath.Join(cmp.Or(os.Getenv("TABULAB_KEEP"), t.TempDir()), filepath.Base(t.Name()))
	if err := New(st).Save(dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestEveryFigureInEveryFormat(t *testing.T) {
	for name, c := range map[string]struct {
		study   *study.Study
		figures int
	}{
		"one":      {madeUp([]string{"TS"}, 1, 101.8), 9}, // one algorithm has no ranks
		"twelve":   {madeUp(hostileLabels, 1, 103), 10},
		"constant": {madeUp([]string{"A", "B"}, 0, 100), 10},
		"missed":   {madeUp([]string{"A", "B"}, 1, 0), 9}, // no times, so no quantiles
	} {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); testing.Short() && name != "constant" {
				t.Skip("one case is enough for the race detector")
			}
			paths, _ := filepath.Glob(filepath.Join(save(t, c.study), "plots", "*.png"))
			if len(paths) != c.figures {
				t.Errorf("drew %v, want %d figures", paths, c.figures)
			}
			for _, path := range paths {
				checkFigure(t, strings.TrimSuffix(path, ".png"))
			}
		})
	}
}

func checkFigure(t *testing.T, base string) {
	const columnPixels, pagePixels = 992, 2055 // 84 mm and 174 mm at 300 dpi
	content := read(t, base+".png")
	if image, err := png.Decode(bytes.NewReader(content)); err != nil || !bytes.Contains(content, []byte("pHYs\x00\x00\x2e\x23")) ||
		image.Bounds().Dx() != columnPixels && image.Bounds().Dx() != pagePixels {
		t.Errorf("%s.png is not a 300 dpi image of a journal's width: %v", base, err)
	}
	svg := read(t, base+".svg")
	var err error
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); err == nil; {
		_, err = decoder.Token()
	}
	if err != io.EOF || bytes.Contains(svg, []byte("<script")) || bytes.Contains(svg, []byte("NaN")) {
		t.Errorf("%s.svg is unsound: %v", base, err)
	}
	if !bytes.HasPrefix(read(t, base+".pdf"), []byte("%PDF")) || bytes.Count(read(t, base+".csv"), []byte("\n")) < 2 {
		t.Errorf("%s lacks its PDF or its data", base)
	}
}

func TestMissesLowerTheCurve(t *testing.T) {
	st := madeUp([]string{"A"}, 0, 100)
	st.Sections[0].Figures = []study.Figure{{Kind: study.TimeToTarget, Selection: study.Selection{Instances: []string{"i0"}}}}
	runs := st.Sections[0].Cells[0].Runs[:4]
	st.Sections[0].Cells[0].Runs, runs[0].Objective, runs[1].Status = runs, new(101.0), study.Crashed
	dir := save(t, st)
	const want = "instance,algorithm,target,seconds,probability\ni0,A,100,0.0002,0.125\ni0,A,100,0.0002,0.375\ni0,A,100,,\ni0,A,100,,\n"
	if got := read(t, dir, "plots", "ttt.csv"); string(got) != want ||
		!bytes.Contains(read(t, dir, "plots", "ttt.svg"), []byte("missed 2/4\u00a0by\u00a0A")) {
		t.Errorf("the data is\n%s", got)
	}
}

func hostileReport(t *testing.T) string {
	st := madeUp(hostileLabels, 1, 103)
	section := st.Sections[0]
	section.Figures, section.Instances[7].Name = section.Figures[:3], `=../<b>\x`
	section.Tables = []study.Table{{Name: "../../escape", Title: hostileLabels[2], PerInstance: true}}
	return save(t, st)
}

func TestLabelsStayText(t *testing.T) {
	dir := hostileReport(t)
	for file, forbidden := range map[string]string{
		"report.html": "<script>alert", "tables/all.md": "<script", "tables/escape.md": "![i]",
		"tables/all.csv": "\n=", "runs.csv": ",=cmd", "tables/escape.csv": "\n=",
	} {
		if bytes.Contains(read(t, dir, file), []byte(forbidden)) {
			t.Errorf("%s holds %q", file, forbidden)
		}
	}
	if !bytes.Contains(read(t, dir, "tables/all.md"), []byte("| CMA-ES ")) {
		t.Error("a label was rewritten")
	}
}

// tool runs a program that not every machine has.
func tool(t *testing.T, dir, name string, args ...string) string {
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("needs %s", name)
	}
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

func TestLaTeXCompilesAndPDFsKeepTheirLetters(t *testing.T) {
	dir := hostileReport(t)
	tables, _ := filepath.Glob(filepath.Join(dir, "tables", "*.tex"))
	document := `\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}`
	for _, path := range tables {
		document += `\input{tables/` + filepath.Base(path) + `}\clearpage`
	}
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document+`\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	tool(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
	if got := tool(t, dir, "pdftotext", "plots/profile.pdf", "-"); !strings.Contains(got, "α ± é Čangalović") {
		t.Errorf("the figure's text is %q", got)
	}
}

func TestOnlyOurOwnStaleFilesAreRemoved(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,1,2\ny,3,4\n", instances.Minimize)
	dir := save(t, st)
	own := filepath.Join(dir, "plots", "mine.png")
	st.Sections[0].Figures = []study.Figure{{Kind: study.CriticalDifference}}
	if err := cmp.Or(os.WriteFile(own, nil, 0o666), New(st).Save(dir)); err != nil {
		t.Fatal(err)
	}
	if left, _ := filepath.Glob(filepath.Join(dir, "plots", "*.png")); len(left) != 2 || left[1] != own {
		t.Errorf("left %v", left)
	}
}
