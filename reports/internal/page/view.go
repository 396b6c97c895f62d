package page

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// With those of the runs and the cells, these keep the page under 20 MB.
const maxFailuresShown, maxImageBytes, maxLaTeXBytes = 200, 4 << 20, 1 << 20

// view is a document, cut to what a browser can hold and sorted by the reader's questions.
type view struct {
	*document.Document
	Assets
	Title    string
	Lead     *partView // nil in a suite that has only parts
	Others   []*partView
	Claims   []claimView
	Overall  []shownTable
	Verdict  []figureView // of all claims
	Race     []figureView
	Glossary []term
	Runs     template.JS
	LeftOut  []string

	imageBytes, latexBytes int
}

type partView struct {
	*document.Part
	Index                      int
	Main                       shownTable
	Tests, ByInstance, Further []shownTable
	Figures                    []figureView
	Explores                   bool
	Level                      int // of its questions' headings
}

type claimView struct {
	claims.Judgement
	Tables []shownTable
}

type figureView struct {
	Name, Heading, Caption, LaTeX string
	Image                         template.URL // empty if the page has no room
	Level                         int
	Wide                          bool
}

// term explains a metric.
type term struct{ Name, Meaning, Better string }

func newView(d *document.Document, assets Assets, runs *runData) (*view, error) {
	encoded, err := json.Marshal(runs) // it escapes <, > and &, so nothing can end its element
	v := &view{Document: d, Assets: assets, Title: cmp.Or(d.Study.Title, d.Study.Name), Runs: template.JS(encoded), LeftOut: runs.leftOut()}
	byName := map[string]shownTable{}
	for at, tables := range showTables(d, runs) {
		p := &partView{Part: d.Parts[at], Index: at, Explores: explores(d.Parts[at]), Level: 3}
		if p.Part == d.Leading() {
			v.Lead, p.Level = p, 2
		} else {
			v.Others = append(v.Others, p)
		}
		for place, t := range tables {
			v.complete(&t, p.Level+1)
			switch byName[t.Name] = t; {
			case place == 0:
				p.Main = t
			case t.Role == table.PairTests && tables[place-1].Name == p.Main.Name:
				p.Tests = append(p.Tests, t)
			case t.Role == table.ByInstance:
				p.ByInstance = append(p.ByInstance, t)
			default:
				p.Further = append(p.Further, t)
			}
		}
		if p.ByInstance != nil && v.Lead == p { // one is open, since its cells lead to the runs
			p.ByInstance[0].Detail = false
		}
		p.Figures = v.figures(p.Charts, p.Level+1)
	}
	for _, t := range d.Blocks {
		shown := showTable(t.Shown(), d.Study.Name, maxCellsInATable, nil)
		v.complete(&shown, 3)
		v.Overall = append(v.Overall, shown)
	}
	for at, judgement := range d.Verdicts {
		v.Claims = append(v.Claims, claimView{Judgement: judgement})
		for _, name := range d.Evidence[at] {
			v.Claims[at].Tables = append(v.Claims[at].Tables, byName[name])
		}
	}
	v.Verdict, v.Race = v.figures(d.Overview, 3), v.figures(d.Mattered, 3)
	return v, err
}

// complete gives a table its heading and its LaTeX, and the glossary its metrics.
func (v *view) complete(t *shownTable, level int) {
	source, saved := v.LaTeX[t.Name]
	if t.Level, t.Saved = level, saved; v.latexBytes+len(source) <= maxLaTeXBytes {
		t.Source, v.latexBytes = source, v.latexBytes+len(source)
	}
	for _, column := range t.Columns {
		name, meaning, found := strings.Cut(column.Meaning, ": ")
		if own := (term{name, meaning, direction(column.Better)}); found && !slices.Contains(v.Glossary, own) {
			v.Glossary = append(v.Glossary, own)
		}
	}
}

func direction(better instances.Sense) string {
	return map[instances.Sense]string{instances.Minimize: "Lower is better.", instances.Maximize: "Higher is better."}[better]
}

func (v *view) figures(charts []chart.Chart, level int) (shown []figureView) {
	for _, c := range charts {
		f := figureView{Name: c.Name, Heading: cmp.Or(c.Title, inWords(c.Name)), Caption: c.Caption, Level: level, Wide: c.IsWide()}
		f.LaTeX = table.Figure(v.Study.Name, c.Name, table.Prose(c.Caption, c.HasMath()), f.Wide)
		if f.Caption = strings.TrimPrefix(f.Caption, c.Title+" "); c.HidesNotes() {
			f.Caption += " " + c.Notes()
		}
		if c.HasMath() {
			f.Heading, f.Caption = words.PlainMath(f.Heading), words.PlainMath(f.Caption)
		}
		if svg := v.SVGs[c.Name]; v.imageBytes+len(svg) <= maxImageBytes { // as an image, it can run no script, whatever its labels hold
			f.Image, v.imageBytes = template.URL("data:image/svg+xml;base64,"+base64.StdEncoding.EncodeToString(svg)), v.imageBytes+len(svg)
		}
		shown = append(shown, f)
	}
	return shown
}

// inWords makes a heading of a figure's name, which begins with its kind unless the spec chose another.
func inWords(name string) string {
	parts := strings.Split(name, "-")
	for at, part := range parts {
		parts[at] = cmp.Or(map[string]string{"ttt": "time to target", "qq": "Q–Q plot", "box": "box plot"}[part], part)
	}
	first, size := utf8.DecodeRuneInString(parts[0])
	return string(unicode.ToUpper(first)) + strings.Join(parts, " ")[size:]
}

// FirstFailures are those that the page lists.
func (v *view) FirstFailures() []document.PlacedRun {
	return v.Failures[:min(len(v.Failures), maxFailuresShown)]
}

// Reasons are the findings that the answer has not given.
func (t shownTable) Reasons() []string {
	return slices.DeleteFunc(slices.Clone(t.Findings), func(finding string) bool { return slices.Contains(t.Answer, finding) })
}

// explores reports whether a part gets the slider: it needs a target, or seeds to make a distribution of.
func explores(p *document.Part) bool {
	return slices.ContainsFunc(p.Cells, func(cell study.Cell) bool {
		return len(cell.Runs) > 1 || len(cell.Runs) == 1 && cell.Runs[0].Budget.Target != nil
	})
}
