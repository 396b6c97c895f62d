// Package page writes a report as one HTML file that works offline, and reads well without its script.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/table"
)

//go:embed *.tmpl style.css script
var files embed.FS

// scripts share one scope, in this order.
var scripts = []string{"base", "tables", "keys", "print", "plot", "cell", "slider", "start"}

func embedded(name string) string {
	content, err := files.ReadFile(name)
	if err != nil {
		panic(err) // they are compiled in
	}
	return string(content)
}

var templates = sync.OnceValue(func() *template.Template {
	var script strings.Builder
	for _, name := range scripts {
		script.WriteString(embedded("script/" + name + ".js"))
	}
	sum := sha256.Sum256([]byte(script.String()))
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":      func() template.CSS { return template.CSS(embedded("style.css")) },
		"script":     func() template.JS { return template.JS(script.String()) },
		"scriptHash": func() string { return base64.StdEncoding.EncodeToString(sum[:]) },
		"class":      func(v claims.Verdict) string { return strings.ReplaceAll(string(v), " ", "-") },
	}).ParseFS(files, "*.tmpl"))
})

// Assets is what has been saved beside the page.
type Assets struct {
	SVGs    map[string][]byte // by figure
	LaTeX   map[string]string // by table
	Files   []string          // in its own folder
	RaceDir string            // leads from there to best.yaml
}

// Write writes the page.
func Write(w io.Writer, d *document.Document, assets Assets) error {
	v, err := newView(d, assets, collectRuns(d))
	if err != nil {
		return err
	}
	return templates().ExecuteTemplate(w, "report", v)
}

// Progress is reports.Progress.
type Progress struct {
	Made, Planned, Failed int
	Failures              []string
	Left                  string
	Next                  time.Duration
}

// WriteResults writes the part of a partial page that takes analysis.
func WriteResults(w io.Writer, d *document.Document) error {
	v, err := newView(d, Assets{}, &runData{cellAt: make([]map[table.Origin]int, len(d.Parts))})
	if err != nil {
		return err
	}
	return templates().ExecuteTemplate(w, "results so far", v)
}

// WritePartial writes the page of an experiment under way, around results that WriteResults has made of so many runs.
func WritePartial(w io.Writer, title string, progress Progress, results []byte, runs int) error {
	const soonest = 5 * time.Second
	return templates().ExecuteTemplate(w, "partial", struct {
		Progress
		Title   string
		Results template.HTML
		Runs    int
		Written time.Time
		Reload  int // seconds
	}{progress, title, template.HTML(results), runs, time.Now(), int(max(soonest, progress.Next).Seconds())})
}
