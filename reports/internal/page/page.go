// Package page writes a report as one HTML file.
package page

import (
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/document"
)

var (
	//go:embed report.html.tmpl
	source string
	//go:embed style.css
	style string
)

const maxFailuresShown = 200

// Write writes the page. svgs holds the figures by name.
func Write(w io.Writer, d *document.Document, svgs map[string][]byte) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		// As an image, an SVG can run no script, whatever its labels hold.
		"image": func(name string) template.URL {
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svgs[name]))
		},
		"style":     func() template.CSS { return template.CSS(style) },
		"class":     func(v claims.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
		"first":     func(runs []document.PlacedRun) []document.PlacedRun { return runs[:min(len(runs), maxFailuresShown)] },
		"scaleNote": analysis.ScaleNote,
	}).Parse(source)
	if err != nil {
		return err
	}
	return page.Execute(w, d)
}
