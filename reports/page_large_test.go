package reports

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/tabulab/tabulab/reports/study"
)

// withDetails makes imported runs look like an external program's, with traces of 50 points, logs and notes.
func withDetails(st *study.Study) *study.Study {
	st.FromCSV = false
	eachCell(st.Sections[0], func(cell *study.Cell) {
		for _, run := range cell.Runs {
			run.TimeToBest, run.CPUSeconds, run.Warnings = *run.Objective/103, *run.Objective/97, []string{"a line was dropped"}
			run.Detail = func() (study.Detail, error) {
				detail := study.Detail{Log: strings.Repeat("improved\n", 200)}
				for left := 49.0; left >= 0; left-- {
					detail.Trace = append(detail.Trace, [3]float64{run.TimeToBest / (left + 1), 50 - left, *run.Objective + left/7})
				}
				return detail, nil
			}
		}
	})
	return st
}

// BenchmarkThePageOfHundredThousandRuns times it from the request until a cell's runs are painted. The aim is under 20 MB and 3 s.
func BenchmarkThePageOfHundredThousandRuns(b *testing.B) {
	for _, shape := range [][2]int{{100, 10}, {1000, 10}, {10_000, 10}, {1000, 100}} {
		b.Run(fmt.Sprintf("%dx%dx%d", shape[0], shape[1], 100_000/shape[0]/shape[1]), func(b *testing.B) {
			ctx, dir := browse(b), b.TempDir()
			if err := New(withDetails(hundredThousandRuns(b, shape[0], shape[1]))).Save(dir); err != nil {
				b.Fatal(err)
			}
			do(b, ctx, chromedp.EmulateViewport(1280, 800))
			for b.Loop() {
				visit(b, ctx, dir, "")
				valueOf(b, ctx, `$("[data-cell]").click()`)
				expectTrue(b, ctx, `$("dialog").open`)
			}
			page, err := os.Stat(filepath.Join(dir, pageFile))
			if err != nil || page.Size() >= 20e6 {
				b.Fatal(page, err)
			}
			b.ReportMetric(float64(page.Size())/1e6, "MB")
		})
	}
}
