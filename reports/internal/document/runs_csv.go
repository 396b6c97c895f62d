package document

import (
	"cmp"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// RunsCSV writes a row for each run of each section. A parameter or metric whose name is taken gets
// a prefix.
func (d *Document) RunsCSV(w io.Writer) error {
	header := []string{"instance", "algorithm", "seed", "status", "verified", "objective", "time_to_best", "cpu_seconds", "iterations"}
	trailer := []string{"solver", "wall_seconds", "stop", "experiment", "id", "message",
		"evaluations", "time_scale", "bound", "optimal", "warnings"}
	const peakColumn = "peak_memory_mb"
	last := []string{peakColumn}
	if d.Readings != nil {
		last = append(last, "reading")
	}
	paramSet, metricSet := map[string]bool{}, map[string]bool{}
	for _, p := range d.Parts {
		for run := range p.runs() {
			for name := range run.Params {
				paramSet[name] = true
			}
			for name := range run.Metrics {
				metricSet[name] = true
			}
		}
	}
	params, metrics := slices.Sorted(maps.Keys(paramSet)), slices.Sorted(maps.Keys(metricSet))
	for at, name := range slices.Concat(params, metrics) {
		for slices.Contains(header, name) || slices.Contains(trailer, name) || slices.Contains(last[1:], name) {
			name = map[bool]string{true: "param_", false: "metric_"}[at < len(params)] + name
		}
		header = append(header, name)
	}
	// Rows go out in batches, since a million of them would take more memory than their runs.
	batch, filled := make([][]string, 1000), 1
	if slices.Contains(header, peakColumn) { // a solver's own metric has had the name for longer
		last[0] = "measured_" + peakColumn
	}
	batch[0] = slices.Concat(header, trailer, last)
	for _, p := range d.Parts {
		for run := range p.runs() {
			batch[filled] = run.appendCells(batch[filled][:0], p.Name, params, metrics)
			if d.Readings != nil {
				batch[filled] = append(batch[filled], cmp.Or(run.Reading, study.PlainReading))
			}
			if filled = (filled + 1) % len(batch); filled > 0 {
				continue
			}
			if err := text.WriteCSV(w, batch); err != nil {
				return err
			}
		}
	}
	return text.WriteCSV(w, batch[:filled])
}

func (r PlacedRun) appendCells(row []string, experiment string, params, metrics []string) []string {
	numberIf := func(has bool, v float64) string {
		if has {
			return text.Number(v)
		}
		return ""
	}
	ok, evaluations := !r.Is(analysis.Failed), ""
	if r.Evaluations > 0 {
		evaluations = strconv.FormatInt(r.Evaluations, 10)
	}
	row = append(row, r.On.Name, r.Label, strconv.FormatInt(r.Seed, 10), string(r.Status), strconv.FormatBool(r.Verified),
		numberIf(ok, r.Objective.Number(analysis.AsItStands)), numberIf(ok, r.TimeToBest),
		text.Number(r.CPUSeconds), strconv.FormatInt(r.Iterations, 10))
	for _, name := range params {
		row = append(row, string(r.Params[name]))
	}
	for _, name := range metrics {
		v, recorded := r.Metrics[name]
		row = append(row, numberIf(recorded, v))
	}
	return append(row, r.Solver, text.Number(r.WallSeconds), string(r.Stop), experiment, r.ID, r.Message, evaluations, text.Number(r.Scale),
		numberIf(r.Bound != nil, *cmp.Or(r.Bound, new(0.0))), strconv.FormatBool(r.Optimal), strings.Join(r.Warnings, "; "),
		numberIf(r.PeakMemory > 0, math.Round(100*r.PeakMegabytes())/100))
}
