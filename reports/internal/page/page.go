// Package page writes a report as one HTML file that works offline, and reads well without its script.
package page

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
)

var (
	//go:embed report.html.tmpl
	source string
	//go:embed style.css
	style string
	//go:embed explore.js
	script string
)

const (
	maxFailuresShown = 200
	maxImageBytes    = 4 << 20
)

// view is a document, cut to what a browser can hold.
type view struct {
	*document.Document
	Tables  [][]shownTable // by part
	Overall []shownTable
	Runs    template.JS
	LeftOut []string
}

// Findings are those of the main summary, unless the report is a suite.
func (v view) Findings() []string {
	if len(v.Parts) != 1 {
		return nil
	}
	return v.Parts[0].Blocks[0].Findings
}

// Write writes the page. svgs holds the figures by name.
func Write(w io.Writer, d *document.Document, svgs map[string][]byte) error {
	runs := collectRuns(d)
	encoded, err := json.Marshal(runs) // it escapes <, > and &, so nothing can end its element
	if err != nil {
		return err
	}
	v := view{Document: d, Tables: showTables(d, runs), Runs: template.JS(encoded), LeftOut: runs.leftOut()}
	for _, t := range d.Blocks {
		v.Overall = append(v.Overall, showTable(t, maxCellsInATable, nil))
	}
	imageBytes := 0
	page, err := template.New("page").Funcs(template.FuncMap{
		// As an image, an SVG can run no script, whatever its labels hold.
		"image": func(name string) template.URL {
			if imageBytes+len(svgs[name]) > maxImageBytes {
				return ""
			}
			imageBytes += len(svgs[name])
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svgs[name]))
		},
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
		"scriptHash": func() string {
			sum := sha256.Sum256([]byte(script))
			return base64.StdEncoding.EncodeToString(sum[:])
		},
		"explores":  explores,
		"class":     func(v claims.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
		"first":     func(runs []document.PlacedRun) []document.PlacedRun { return runs[:min(len(runs), maxFailuresShown)] },
		"scaleNote": analysis.ScaleNote,
	}).Parse(source)
	if err != nil {
		return err
	}
	return page.Execute(w, v)
}

// explores reports whether a part gets the slider: it needs a target, or seeds to make a distribution of.
func explores(p *document.Part) bool {
	return slices.ContainsFunc(p.Cells, func(cell study.Cell) bool {
		return len(cell.Runs) > 1 || len(cell.Runs) == 1 && cell.Runs[0].Budget.Target != nil
	})
}
