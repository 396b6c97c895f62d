package reports

import (
	"bytes"
	"io"
	"path/filepath"
	"time"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/page"
	"github.com/tabulab/tabulab/reports/study"
)

// Progress is how far an experiment has come.
type Progress struct {
	Made, Planned, Failed int
	Failures              []string // the first few
	Left                  string   // the time that is still needed, in words, if it is known
	// Next is when the page will be written again. It is 0 if the experiment has stopped.
	Next time.Duration
}

// PartialPage is the page of an experiment that is under way. Its results cost more to make than its progress, and so may be older.
type PartialPage struct {
	Title   string
	results []byte
	runs    int
}

// Analyse makes the results anew, from a study with the runs so far. They have no figures and no verdicts.
func (p *PartialPage) Analyse(st *study.Study) error {
	d := document.Partial(st)
	var out bytes.Buffer
	err := page.WriteResults(&out, d)
	p.results, p.runs = out.Bytes(), d.Provenance.Runs
	return err
}

// Save writes it in the place of the report's.
func (p *PartialPage) Save(dir string, progress Progress) error {
	return atomicfile.Write(filepath.Join(dir, pageFile), func(w io.Writer) error {
		return page.WritePartial(w, p.Title, page.Progress(progress), p.results, p.runs)
	})
}
