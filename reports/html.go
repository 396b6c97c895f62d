package reports

import (
	"cmp"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
)

//go:embed report.html.tmpl
var pageSource string

const maxFailuresShown = 200

func (r *Report) html(w io.Writer, svgs map[string][]byte) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		// As an image, an SVG can run no script, whatever its labels hold.
		"image": func(name string) template.URL {
			return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svgs[name]))
		},
		"class": func(v analysis.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	return page.Execute(w, struct {
		Title, Description, Scale, Tally string
		Warnings                         []string
		Verdicts                         []verdict
		Records                          []record
		Parts                            []*part
		Failures                         []failure
		FailureCount                     int
		FromCSV                          bool
		Provenance                       provenance
	}{
		cmp.Or(r.study.Title, r.study.Name), r.study.Description, r.scaleNote(), r.tally(), r.Warnings, r.verdicts, r.records, r.parts,
		r.failures[:min(len(r.failures), maxFailuresShown)], len(r.failures), r.study.FromCSV, r.provenance(),
	})
}
