package reports_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// manyTimes asks for a PDF of ten files of exponential times, with fits and bands.
func manyTimes(tb testing.TB, runs int) reports.Times {
	dir, random := tb.TempDir(), rand.New(rand.NewPCG(1, 1))
	times := reports.Times{Limit: 60, Out: []string{filepath.Join(dir, "plot.pdf")},
		Figure: study.Figure{Kind: "ttt", Name: "ttt", Fit: true, More: study.Keys{"band": []byte("true")}}}
	for a := range 10 {
		var content []byte
		for range runs {
			content = append(strconv.AppendFloat(content, 0.1+float64(1+2*a)*random.ExpFloat64(), 'f', 6, 64), '\n')
		}
		times.Files = append(times.Files, filepath.Join(dir, fmt.Sprint("a", a, ".dat")))
		if err := os.WriteFile(times.Files[a], content, 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return times
}

func pdfOf(tb testing.TB, times reports.Times) []byte {
	if _, err := times.Report(io.Discard); err != nil {
		tb.Fatal(err)
	}
	pdf, err := os.ReadFile(times.Out[0])
	if err != nil {
		tb.Fatal(err)
	}
	return pdf
}

func TestThePDFOfManyTimesIsSmallAndEmbedsItsFonts(t *testing.T) {
	if pdf := pdfOf(t, manyTimes(t, 20_000)); len(pdf) >= 1e6 || !bytes.Contains(pdf, []byte("/FontFile")) {
		t.Errorf("the PDF has %d bytes, or no font", len(pdf))
	}
}

func BenchmarkTenFilesOfTimes(b *testing.B) {
	times, size := manyTimes(b, 100_000), 0
	for b.Loop() {
		size = len(pdfOf(b, times))
	}
	b.ReportMetric(float64(size), "PDF-bytes")
}
