package reports

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// plainStudy has a journal's table and one figure.
func plainStudy(name string, labels ...string) *study.Study {
	st := journalOf(madeUp(labels, 1, 0), study.Keys{"columns": []byte(`["best","mean","std"]`)})
	st.Name, st.Sections[0].Name, st.Sections[0].Figures = name, name, []study.Figure{{Kind: study.Box}}
	return st
}

func TestAStyleChangesWhatIsShownAndNoData(t *testing.T) {
	st := plainStudy("e", "A", "B")
	plain := save(t, st)
	st.Sections[0].Presentation = study.Presentation{Math: new(true), Notes: new(false), AllDecimals: new(1), Page: study.Page{Width: 50.8},
		Names: map[string]string{"A": `$\alpha$-TS`, study.LocalDeviation: "Gap"}}
	styled := t.TempDir()
	must(t, New(st).Save(styled))
	files, _ := filepath.Glob(filepath.Join(plain, "*", "*.csv"))
	for _, file := range append(files, filepath.Join(plain, "runs.csv")) {
		if name := strings.TrimPrefix(file, plain); !bytes.Equal(read(t, file), read(t, styled, name)) {
			t.Errorf("%s became\n%s", name, read(t, styled, name))
		}
	}
	for _, c := range [][2]string{
		{"tables/all.tex", `$\alpha$-TS`}, {"tables/all.tex", "Gap"}, {"tables/main.md", `$\alpha$-TS`}, {"setup.tex", `$\alpha$-TS`},
		{"plots/box.svg", "α-TS"}, {"plots/box.svg", "Gap"}, {"plots/box.svg", `width="144pt"`},
		{"numbers.tex", "{e/all/A/local_deviation_pct}"}, {"numbers.tex", "{e/plots/box/caption}"},
		{"report.json", `"name": "A"`}, {"report.json", `"local_deviation_pct": `},
	} {
		if !bytes.Contains(read(t, styled, c[0]), []byte(c[1])) {
			t.Errorf("%s lacks %s", c[0], c[1])
		}
	}
}

func TestAUsersOwnFilesAreKeptAndTracesStayCurrent(t *testing.T) {
	st, dir := plainStudy("e", "A"), t.TempDir()
	st.Sections[0].Figures = []study.Figure{}
	must(t, os.WriteFile(filepath.Join(dir, "instances.csv"), []byte("mine"), 0o666))
	for at, lines := range []int{0, 1 + 8*20*3, 1 + 8*20*3} {
		for id, cell := range st.Sections[0].Cells {
			for _, run := range cell.Runs {
				run.ID = fmt.Sprint("report", at, "-", id, "-", run.Seed)
			}
		}
		report := New(st)
		report.Traces = at == 1
		must(t, report.Save(dir))
		if string(read(t, dir, "instances.csv")) != "mine" ||
			!strings.Contains(fmt.Sprint(report.Warnings), "instances.csv is not from a report") {
			t.Errorf("report %d has overwritten the file, or is silent: %q", at, report.Warnings)
		}
		traces, _ := os.ReadFile(filepath.Join(dir, tracesFile))
		if got := bytes.Count(traces, []byte("\n")); got != lines || lines > 0 && !bytes.Contains(traces, fmt.Append(nil, "report", at)) {
			t.Errorf("after report %d, the traces are stale, or have %d lines and not %d", at, got, lines)
		}
	}
}

func TestLaTeXAndImagesHoldNothingOfTheTool(t *testing.T) {
	source := regexp.MustCompile(`(?m)^%.*|^\\(gdef|protected).*|\\tabulabset\{[^}]*\}|\\label\{.*|\\[a-zA-Z]{2,}|` + "``")
	forbidden := "`|" + `\B-(\{\})?-[a-z]{3,}|\b[a-z]+(\\?_[a-z]+)+\b|\w\.(csv|json|yaml|html|tex|md)\b|\d[\d.]{13,}|\b[Tt]he spec\b`
	for _, metric := range analysis.Metrics {
		if name, _, isFamily := strings.Cut(metric.Form, "("); isFamily {
			forbidden += `|\b` + name + `\(`
		}
	}
	pattern := regexp.MustCompile(`.{0,40}(` + forbidden + `).{0,20}`)
	for _, s := range situations {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			d, texts := New(s.study(t)).document, map[string]string{}
			var numbers, setup strings.Builder
			must(t, d.NumbersTeX(&numbers))
			must(t, d.SetupTeX(&setup))
			texts["numbers.tex"], texts["setup.tex"] = numbers.String(), setup.String()
			for _, table := range d.Tables() {
				var out strings.Builder
				must(t, table.LaTeX(&out))
				texts[table.Name+".tex"] = out.String()
			}
			for _, chart := range d.Charts() {
				svg, err := chart.Render("svg")
				must(t, err)
				texts[chart.Name+".svg"] = pinned(".svg", string(svg))
			}
			for name, text := range texts {
				for _, found := range pattern.FindAllString(source.ReplaceAllString(strings.ReplaceAll(text, "textasciigrave", "`"), " "), -1) {
					t.Errorf("%s holds %q", name, found)
				}
			}
		})
	}
}

const manuscript = `\usepackage{booktabs,graphicx}
\input{one/numbers}\input{two/numbers}
\begin{document}\title{Two experiments}
\input{one/setup}\input{two/setup}
\begin{flushleft}%s\end{flushleft}
Tables \ref{tab:all}, \ref{tab:one:all}, \ref{tab:two:all} and \ref{tab:one:main}.
\input{one/tables/all}\input{two/tables/all}\input{one/tables/main}
\begin{figure}\includegraphics{one/plots/box.pdf}\caption{\tabulab{one/plots/box/caption}}\end{figure}
\begin{figure}\includegraphics{two/plots/box.pdf}\caption{Of $\tabulab{two/all/instances}$ instances}\end{figure}
\end{document}`

func needsClass(t *testing.T, class string) {
	if exec.Command("kpsewhich", class+".cls").Run() != nil {
		t.Skipf("needs %s.cls", class)
	}
}

func TestAnArticleCompilesInTheJournalsClasses(t *testing.T) {
	if needsClass(t, "article"); testing.Short() {
		t.Skip("LaTeX has no races")
	}
	dir := t.TempDir()
	one, two := plainStudy("one", "TS", "GRASP_1", "50% & more", "D"), plainStudy("two", "TS", "SA")
	two.Sections[0].Presentation = study.Presentation{Math: new(true), Names: map[string]string{"SA": `SA ($T_0 = 10^3$)`}}
	must(t, New(one).Save(filepath.Join(dir, "one")))
	must(t, New(two).Save(filepath.Join(dir, "two")))
	var cited string
	for _, key := range []string{"one/all/TS/mean_objective", "one/all/GRASP_1/mean_rank", `one/all/50\% & more/score`,
		`one/all/TS/GRASP\_1/p`,
		"one/all/TS/D/interval", "one/all/friedman/p", "one/main/Average/TS/mean",
		"two/all/SA/mean_rank", "two/all/SA/TS/p_holm"} {
		cited += `\tabulab{` + key + "}; "
	}
	faults := regexp.MustCompile(`Overfull.*|Float too large.*|.*multiply.defined.*|.*Reference .* undefined.*`)
	for _, class := range [][2]string{{"elsarticle"}, {"elsarticle", "review"}, {"elsarticle", "5p"}, {"llncs"}, {"IEEEtran"}, {"acmart"},
		{"acmart", "sigconf"}} {
		name := class[0] + class[1]
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			needsClass(t, class[0])
			source := fmt.Sprintf(`\documentclass[%s]{%s}`+manuscript, class[1], class[0], cited+`WINS=\tabulab{two/all/TS/SA/wins}.`)
			must(t, os.WriteFile(filepath.Join(dir, name+".tex"), []byte(source), 0o666))
			tool(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", name)
			if found := faults.FindAllString(tool(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", name), -1); found != nil {
				t.Errorf("%q", found)
			}
			wins := regexp.MustCompile(`TS/SA/wins\}\{(\d+)\}`).FindSubmatch(read(t, dir, "two", "numbers.tex"))
			if text := tool(t, dir, "pdftotext", name+".pdf", "-"); !strings.Contains(text, "WINS="+string(wins[1])+".") {
				t.Errorf("the text lacks the %s wins:\n%s", wins[1], text)
			}
		})
	}
	t.Run("an unknown key", func(t *testing.T) {
		source := fmt.Sprintf(`\documentclass{article}`+manuscript, `\tabulab{one/all/TS/no_such}`)
		must(t, os.WriteFile(filepath.Join(dir, "unknown.tex"), []byte(source), 0o666))
		cmd := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "unknown")
		cmd.Dir = dir
		if out, err := cmd.Output(); err == nil || !bytes.Contains(out, []byte("! tabulab has no number one/all/TS/no_such")) {
			t.Errorf("LaTeX ends with %v after\n%s", err, out)
		}
	})
}
