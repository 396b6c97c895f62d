package document

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
)

// RunsCSV writes a row for each run of each section. A parameter or metric whose name is taken gets
// a prefix.
func (d *Document) RunsCSV(w io.Writer) error {
	header := []string{"instance", "algorithm", "seed", "status", "verified", "objective", "time_to_best", "cpu_seconds", "iterations"}
	trailer := []string{"solver", "wall_seconds", "stop", "experiment", "id", "message", "evaluations", "time_scale", "bound", "optimal", "warnings"}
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
		for slices.Contains(header, name) || slices.Contains(trailer, name) {
			name = map[bool]string{true: "param_", false: "metric_"}[at < len(params)] + name
		}
		header = append(header, name)
	}
	rows := [][]string{append(header, trailer...)}
	for _, p := range d.Parts {
		for run := range p.runs() {
			objective, timeToBest := "", ""
			if analysis.Succeeded(run.Run) {
				objective, timeToBest = text.Number(*run.Objective), text.Number(run.TimeToBest)
			}
			evaluations, bound := "", ""
			if run.Bound != nil {
				bound = text.Number(*run.Bound)
			}
			if run.Evaluations > 0 {
				evaluations = strconv.FormatInt(run.Evaluations, 10)
			}
			row := append(make([]string, 0, len(rows[0])), run.On.Name, run.Label, strconv.FormatInt(run.Seed, 10), string(run.Status),
				strconv.FormatBool(run.Verified), objective, timeToBest, text.Number(run.CPUSeconds), strconv.FormatInt(run.Iterations, 10))
			for _, name := range params {
				row = append(row, string(run.Params[name]))
			}
			for _, name := range metrics {
				cell := ""
				if v, recorded := run.Metrics[name]; recorded {
					cell = text.Number(v)
				}
				row = append(row, cell)
			}
			rows = append(rows, append(row, run.Solver, text.Number(run.WallSeconds), string(run.Stop), p.Name, run.ID, run.Message, evaluations, text.Number(run.Scale),
				bound, strconv.FormatBool(run.Optimal), strings.Join(run.Warnings, "; ")))
		}
	}
	return text.WriteCSV(w, rows)
}
