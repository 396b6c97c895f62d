package page

import (
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values follow from the limits by hand.

// repeated has one run so many times, and tables of one column with so many rows.
func repeated(count int, detail study.Detail, rows ...int) *document.Document {
	run := &study.Run{Status: study.OK, Objective: new(1.0), Detail: func() (study.Detail, error) { return detail, nil }}
	section := &study.Section{Algorithms: make([]study.Algorithm, 1), Instances: make([]study.Instance, 1)}
	section.Cells = []study.Cell{{Runs: slices.Repeat([]*study.Run{run}, count)}}
	part := &document.Part{Source: &analysis.Source{Section: section}}
	for _, count := range rows {
		part.Blocks = append(part.Blocks, table.Table{Columns: []table.Column{{Cells: make([]table.Cell, count)}}})
	}
	return &document.Document{Study: &study.Study{}, Parts: []*document.Part{part}}
}

func TestThePageSaysWhichRunsItLeavesOut(t *testing.T) {
	log := study.Detail{Log: strings.Repeat("x", 2000)}
	for _, c := range []struct {
		runs   int
		detail study.Detail
		want   string
	}{
		{8000, study.Detail{}, ""}, {8001, study.Detail{}, "detail. It has the traces and logs of the first 8000 runs. runs.csv"},
		{40_001, study.Detail{}, "first 40000 of 40001 runs"}, {1024, log, ""}, {1025, log, "detail. It leaves out the logs"},
		{2, study.Detail{Trace: make(solvers.Trace, 80_000)}, ""},
		{2, study.Detail{Trace: make(solvers.Trace, 80_001)}, "2 runs are thinned"},
	} {
		got := strings.Join(collectRuns(repeated(c.runs, c.detail)).leftOut(), "")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%d runs give %q, want %q", c.runs, got, c.want)
		}
	}
}

func TestAThinnedTraceKeepsItsEndsAndMoreOfTheLastPoints(t *testing.T) {
	var trace [][2]float64
	for at := range 381 { // 19² more than the 20 that fit, so the k-th from the end lies k + k² before it
		trace = append(trace, [2]float64{float64(at), 0})
	}
	kept := (&runData{total: 9000}).thin(trace)
	for at, point := range kept {
		if k := float64(19 - at); len(kept) != 20 || point[0] < 380-k-k*k || point[0] > 381-k-k*k {
			t.Fatal(kept)
		}
	}
}

func TestTablesShareTheRoomOfAPage(t *testing.T) {
	d := repeated(1, study.Detail{}, 20_000, 20_001, 19_900, 101, 13)
	for at, shown := range showTables(d, collectRuns(d))[0] {
		if len(shown.Body) != []int{20_000, 20_000, 19_900, 100, 12}[at] || (shown.Cut == "") != (at == 0 || at == 2) {
			t.Errorf("table %d has %d rows and says %q", at, len(shown.Body), shown.Cut)
		}
	}
}

func TestImagesAreEmbeddedUpToFourMegabytes(t *testing.T) {
	d := repeated(1, study.Detail{}, 1)
	for _, name := range []string{"large", "large", "small"} {
		d.Parts[0].Charts = append(d.Parts[0].Charts, chart.Chart{Name: name, Panels: []chart.Panel{{}}})
	}
	var out strings.Builder
	err := Write(&out, d, Assets{SVGs: map[string][]byte{"large": make([]byte, 2<<20+1), "small": {0}}})
	if count := strings.Count(out.String(), "base64,AA"); err != nil || count != 2 {
		t.Error(err, count)
	}
}

func TestAThinnedTraceKeepsItsShareAndBothEnds(t *testing.T) {
	const most = maxTracePoints / maxDetailedRuns
	var trace [][2]float64
	for at := range 10 * most {
		trace = append(trace, [2]float64{float64(at), float64(-at)})
	}
	kept := (&runData{total: maxDetailedRuns}).thin(trace)
	if len(kept) != most || kept[0] != trace[0] || kept[most-1] != trace[10*most-1] {
		t.Errorf("kept %d points of %d: %v", len(kept), len(trace), kept)
	}
}
