// Package document puts the report on a study together, and writes it as text, JSON and CSV.
package document

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Document is all that a report says.
type Document struct {
	Study      *study.Study
	Warnings   []string // what a reader must know before trusting the figures
	Provenance Provenance
	Parts      []*Part
	Summaries  []tables.Summary
	Verdicts   []claims.Judgement
	Evidence   [][]string       // by verdict, the names of its tables
	Readings   []tables.Reading // the plain one first
	Blocks     []table.Table    // that belong to no one part
	Overview   []chart.Chart    // of the verdicts
	Mattered   []chart.Chart    // in a race
	Records    []Record
	Failures   []PlacedRun
}

// Part is the report on one section.
type Part struct {
	*analysis.Source
	Blocks []table.Table
	Charts []chart.Chart
}

// Check finds all that is wrong with a section's tables, figures and claims.
func Check(section *study.Section, hasTarget bool) (faults, warnings []study.Fault) {
	c := &layout.Check{Section: section, HasTarget: hasTarget}
	c.Style(section.Presentation)
	tables.Check(c)
	figures.Check(c)
	claims.Check(c)
	return c.Faults, c.Warnings
}

// New analyses a study whose cells hold their runs.
func New(st *study.Study) *Document {
	d := &Document{Study: st, Provenance: provenanceOf(st), Warnings: slices.Clone(st.Warnings), Verdicts: []claims.Judgement{}}
	tableNames, figureNames, recordNames := layout.Folder{}, layout.Folder{}, layout.Folder{}
	var places []judged
	sources := analysis.Sources(st)
	for at, source := range sources {
		place := layout.Part{Source: source, TableNames: tableNames, FigureNames: figureNames}
		if len(st.Sections) > 1 && (at > 0 || source.Name != st.Name) {
			place.Prefix = source.Name
		}
		blocks, summaries := tables.Build(place)
		drawn := figures.Build(place)
		p := &Part{Source: source, Blocks: append(blocks, drawn.Tables...), Charts: drawn.Charts}
		d.Parts = append(d.Parts, p)
		d.Summaries = append(d.Summaries, summaries...)
		for _, warning := range drawn.Warnings {
			d.warnf("%s", warning)
		}
		d.addContradictions(p)
		places = append(places, d.addVerdicts(at, place)...)
		d.addRuns(p, recordNames)
	}
	d.addReadings(sources, places, tableNames)
	d.Overview = append(figures.ByReading(d.Verdicts, d.readingNames(false), figureNames), figures.ByScale(d.Verdicts, figureNames)...)
	d.Mattered = figures.Tuning(st.Tuning)
	d.checkProvenance()
	return d
}

func (d *Document) warnf(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(d.Warnings, warning) {
		d.Warnings = append(d.Warnings, warning)
	}
}

func (d *Document) addContradictions(p *Part) {
	const maxWarned = 20
	all := p.Compare(study.Selection{})
	if disputes := all.Disputes(); disputes != nil {
		d.warnf("the merged folders conflict on best-known values, and the better one counts: %s", words.List(disputes, maxWarned))
	}
	found := all.Contradictions()
	for _, contradiction := range found[:min(len(found), maxWarned)] {
		d.warnf("contradiction: %s", contradiction)
	}
	if len(found) > maxWarned {
		d.warnf("%s has contradictions on %d more instances", p.Name, len(found)-maxWarned)
	}
}

func (d *Document) addVerdicts(part int, place layout.Part) (places []judged) {
	p := d.Parts[part]
	for _, claim := range p.Claims {
		c := p.Compare(claim.Selection)
		if c.Synthetic() {
			d.warnf("%s: claims get no verdict on synthetic instances", p.Name)
			continue
		}
		d.Verdicts, places = append(d.Verdicts, claims.Judge(c, claim, p.Name)), append(places, judged{part, claim})
		d.Evidence = append(d.Evidence, p.evidenceOf(claim, place, len(places)))
	}
	return places
}

// Tables lists every table.
func (d *Document) Tables() (all []table.Table) {
	for _, p := range d.Parts {
		all = append(all, p.Blocks...)
	}
	all = append(all, d.Blocks...)
	for at := range all {
		all[at].Experiment = d.Study.Name
	}
	return all
}

// Charts lists every figure.
func (d *Document) Charts() []chart.Chart {
	charts := slices.Concat(d.Overview, d.Mattered)
	for _, p := range d.Parts {
		charts = append(charts, p.Charts...)
	}
	return charts
}

// Partial has only the summaries and the tables by instance, for a study whose runs are still being made.
func Partial(st *study.Study) *Document {
	d := &Document{Study: st, Provenance: provenanceOf(st)}
	names := layout.Folder{}
	for _, source := range analysis.Sources(st) {
		place := layout.Part{Source: source, TableNames: names}
		if len(st.Sections) > 1 {
			place.Prefix = source.Name
		}
		p := &Part{Source: source}
		p.Blocks, _ = tables.Build(place)
		d.Parts = append(d.Parts, p)
	}
	return d
}
