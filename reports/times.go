package reports

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/results"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Times asks for a figure of times to a target, as `tabulab ttt` does.
type Times struct {
	Files  []string // one for each algorithm, with one time a line
	Labels []string // the files' names by default
	Limit  float64  // seconds, from which on a time is a miss; 0 for none
	Figure study.Figure
	Out    []string // files to draw it to, in the formats that their extensions name
	JSON   bool     // in place of tables
}

// Report draws the figure, and prints the fits and the probabilities.
func (t Times) Report(w io.Writer) (warnings []string, err error) {
	labels, err := t.labels()
	if err != nil {
		return nil, err
	}
	var timings []analysis.Timing
	for at, path := range t.Files {
		if slices.ContainsFunc(t.Out, func(out string) bool { return isSameFile(out, path) }) {
			return nil, fmt.Errorf("--out would overwrite the times in %s; choose another name", path)
		}
		file, err := text.Read(path)
		if err != nil {
			return nil, err
		}
		attempts, err := results.ReadTimes(file, t.Limit)
		if err != nil {
			return nil, err
		}
		timings, warnings = append(timings, analysis.NewTiming(at, attempts)), append(warnings, file.Warnings...)
	}
	withData := slices.ContainsFunc(t.Out, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".csv") })
	drawn, faults := figures.OfTimes(labels, timings, t.Limit, t.Figure, withData)
	if faults != nil {
		return nil, errors.New(faults[0].Cause)
	}
	if warnings = append(warnings, drawn.Warnings...); len(drawn.Charts) != 1 {
		return warnings, errors.New("these times give no figure, or too many panels for one")
	}
	for _, path := range t.Out {
		content, err := drawn.Charts[0].Render(strings.TrimPrefix(filepath.Ext(path), "."))
		if err == nil {
			err = atomicfile.WriteBytes(path, content)
		}
		if err != nil {
			return warnings, err
		}
	}
	if t.JSON {
		return warnings, writeTimes(w, labels, timings)
	}
	for _, table := range drawn.Tables {
		if err := table.Terminal(w); err != nil {
			return warnings, err
		}
		fmt.Fprintln(w)
	}
	for _, path := range t.Out {
		fmt.Fprintln(w, "Plot:", path)
	}
	return warnings, nil
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// labels takes the shortest form of the files' names that tells them apart.
func (t Times) labels() ([]string, error) {
	const most = 40
	differ := func(labels []string) bool {
		return len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(t.Files)
	}
	switch {
	case len(t.Files) > most:
		return nil, fmt.Errorf("a figure can tell %d algorithms apart, and there are %d files", most, len(t.Files))
	case t.Labels != nil && (len(t.Labels) != len(t.Files) || !differ(t.Labels)):
		return nil, errors.New("give each file one label of its own")
	case t.Labels != nil:
		return t.Labels, nil
	}
	stem := func(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
	for _, name := range []func(string) string{stem, filepath.Base, func(path string) string { return filepath.Base(filepath.Dir(path)) },
		filepath.Clean} {
		var labels []string
		for _, path := range t.Files {
			labels = append(labels, name(path))
		}
		if differ(labels) {
			return labels, nil
		}
	}
	return nil, errors.New("a file is named twice")
}

type timedAlgorithm struct {
	Name   string   `json:"name"`
	Runs   int      `json:"runs"`
	Missed int      `json:"missed"`
	Median *float64 `json:"median"`
	Shift  *float64 `json:"shift"`
	Scale  *float64 `json:"scale"`
}

type timedPair struct {
	A           string     `json:"a"`
	B           string     `json:"b"`
	Probability float64    `json:"probability"`
	Interval    [2]float64 `json:"interval"`
	P           *float64   `json:"p"`
}

func writeTimes(w io.Writer, labels []string, timings []analysis.Timing) error {
	orNull := func(v float64) *float64 {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil
		}
		return &v
	}
	out := struct {
		Algorithms []timedAlgorithm `json:"algorithms"`
		Pairs      []timedPair      `json:"pairs"`
	}{Pairs: []timedPair{}}
	for a, timing := range timings {
		own := timedAlgorithm{Name: labels[a], Runs: len(timing.Times), Missed: timing.Missed, Median: orNull(timing.Median())}
		if fit, fitted := timing.Times.Fit(); fitted {
			own.Shift, own.Scale = &fit.Shift, &fit.Scale
		}
		out.Algorithms = append(out.Algorithms, own)
		for _, other := range timings[a+1:] {
			odds := timing.Against(other, stats.Level)
			out.Pairs = append(out.Pairs, timedPair{labels[a], labels[other.Algorithm], odds.Probability, odds.Interval, orNull(odds.P)})
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}
