// Package reports turns stored runs into tables, tests, verdicts and figures. It never runs a solver
// and never reads an instance.
package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// Report is the analysis of a study, ready to be printed or saved.
type Report struct {
	// Warnings is what a reader must know before trusting the figures.
	Warnings []string

	study     *study.Study
	parts     []*part
	summaries []summaryJSON
	verdicts  []verdict
	records   []record
	failures  []failure
	names     map[string]bool // of files, in lower case
	plots     []string        // the PNG files that Save wrote
}

// part is the report on one section.
type part struct {
	*analysis.Source
	prefix string // of its file names
	Blocks []block
	Charts []chart.Chart
}

// block is a table with what it shows in words.
type block struct {
	table.Table
	Findings []string
	// Detail keeps a table off the terminal, and folded in the HTML page.
	Detail bool
}

type verdict struct {
	Text       string           `json:"text"`
	Verdict    analysis.Verdict `json:"verdict"`
	Evidence   string           `json:"evidence"`
	Experiment string           `json:"experiment"`
}

// New analyses a study whose cells hold their runs.
func New(st *study.Study) *Report {
	r := &Report{study: st, Warnings: slices.Clone(st.Warnings), names: map[string]bool{}, verdicts: []verdict{}}
	for at, source := range analysis.Sources(st) {
		p := &part{Source: source}
		if len(st.Sections) > 1 && (at > 0 || source.Name != st.Name) {
			p.prefix = source.Name
		}
		r.parts = append(r.parts, p)
		r.addTables(p)
		r.addFigures(p)
		r.addVerdicts(p)
		r.addRuns(p)
	}
	r.checkProvenance()
	return r
}

func (r *Report) warnf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

// name joins words into a file name that no other table or figure of the folder has.
func (r *Report) name(folder string, words ...string) string {
	base := atomicfile.SafeName(strings.Join(words, "-"))
	name := base
	for copies := 2; r.names[folder+strings.ToLower(name)]; copies++ {
		name = fmt.Sprint(base, "-", copies)
	}
	r.names[folder+strings.ToLower(name)] = true
	return name
}

func (r *Report) addVerdicts(p *part) {
	for _, claim := range p.Claims {
		c := p.Compare(claim.Selection)
		if c.Synthetic() {
			r.warnf("%s: claims get no verdict on synthetic instances", p.Name)
			continue
		}
		v := verdict{Text: claim.Text, Experiment: p.Name}
		v.Verdict, v.Evidence = c.Judge(claim)
		r.verdicts = append(r.verdicts, v)
	}
}

// chosenFigures returns the spec's figures, or suitable ones if it names none. A target always gets
// its time-to-target plot.
func (p *part) chosenFigures() []study.Figure {
	chosen := slices.Clone(p.Figures)
	add := func(kind study.FigureKind) { chosen = append(chosen, study.Figure{Kind: kind}) }
	hasTarget := slices.ContainsFunc(p.Cells, func(cell study.Cell) bool { return len(cell.Runs) > 0 && cell.Runs[0].Budget.Target != nil })
	if hasTarget && !slices.ContainsFunc(chosen, func(f study.Figure) bool { return f.Kind == study.TimeToTarget }) {
		add(study.TimeToTarget)
	}
	common := len(p.Compare(study.Selection{}).Common)
	if p.Figures != nil || common == 0 {
		return chosen
	}
	if k := len(p.Algorithms); common > 1 && k > 1 && k <= figures.MaxAlgorithms {
		add(study.Box)
		add(study.CriticalDifference)
	}
	if len(p.Varied(p.SelectAlgorithms(nil))) > 0 {
		add(study.Sweep)
	}
	for a, algorithm := range p.Algorithms {
		if len(algorithm.Point) == 2 && (a == 0 || p.Algorithms[a-1].Sweep != algorithm.Sweep) {
			pair := p.Varied([]int{a})
			if !slices.ContainsFunc(chosen, func(f study.Figure) bool { return slices.Equal(f.Parameters, pair) }) {
				chosen = append(chosen, study.Figure{Kind: study.HeatMap, Parameters: pair})
			}
		}
	}
	return chosen
}

func (r *Report) addFigures(p *part) {
	for _, figure := range p.chosenFigures() {
		name := cmp.Or(figure.Name, string(figure.Kind))
		if figure.Kind == study.TimeToTarget && !strings.Contains(name, "ttt") {
			name = "ttt-" + name
		}
		if strings.HasSuffix(p.prefix, "-"+name) {
			name = ""
		}
		if figure.Name = r.name("plots", p.prefix, name); figure.Kind == study.TimeToTarget && !strings.Contains(figure.Name, "ttt") {
			figure.Name = r.name("plots", "ttt", figure.Name) // a long prefix had cut it off
		}
		pages, warnings := figures.Build(p.Source, figure)
		for _, page := range pages {
			r.names["plots"+strings.ToLower(page.Name)] = true
		}
		p.Charts, r.Warnings = append(p.Charts, pages...), append(r.Warnings, warnings...)
		if figure.Kind == study.TimeToTarget {
			r.addTargetTables(p, figure)
		}
	}
	for _, algorithm := range p.Algorithms {
		if lacking := chart.Unprintable(algorithm.Label); lacking != "" && p.Charts != nil {
			r.warnf("the fonts of the PNG and PDF figures lack the characters %s of the label %s", lacking, algorithm.Label)
		}
	}
}
