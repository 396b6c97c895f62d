package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// protocolNotes states how the runs were made: seeds, budget, clock and machine.
func (b *builder) protocolNotes(c *analysis.Comparison) []string {
	var runs []*study.Run
	fewest, most := math.MaxInt, 0
	for _, e := range slices.Concat(c.Entries...) {
		runs = append(runs, e.Runs...)
		if len(e.Runs) > 0 {
			fewest, most = min(fewest, len(e.Runs)), max(most, len(e.Runs))
		}
	}
	if runs == nil {
		return nil
	}
	notes := []string{"Each cell has " + words.Count(most, "seed") + "."}
	if fewest < most {
		notes[0] = fmt.Sprintf("The cells have from %d to %d seeds.", fewest, most)
	}
	if c.Aggregate == study.Median && most > 1 {
		notes = append(notes, "Metrics are medians over the seeds.")
	} else if c.Aggregate != study.Mean && most > 1 {
		notes = append(notes, fmt.Sprintf("Metrics are those of the %s seed.", c.Aggregate))
	}
	counts := c.Count()
	if counts.Missing > 0 {
		notes = append(notes, "Not made yet: "+words.Count(counts.Missing, "run")+".")
	}
	if counts.Unverified > 0 {
		notes = append(notes, "Not verified by any evaluator: "+words.Count(counts.Unverified, "result")+".")
	}
	if b.Study.FromCSV {
		return notes
	}
	notes = append(notes, budgetNote(runs), analysis.ScaleNote(b.Study), c.WorkNote(), machineNote(runs))
	if counts.AtTarget > 0 {
		notes = append(notes, words.Count(counts.AtTarget, "run")+" stopped at the target.")
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func budgetNote(runs []*study.Run) string {
	clock, _ := analysis.Seconds.Title(runs[0].Budget)
	if clock != "CPU time" {
		clock = strings.ToLower(clock)
	}
	var limits []string
	for _, limit := range []struct {
		unit string
		of   func(solvers.Budget) float64
	}{
		{"s of " + clock, func(b solvers.Budget) float64 { return b.Seconds }},
		{"iterations", func(b solvers.Budget) float64 { return float64(b.Iterations) }},
		{"evaluations", func(b solvers.Budget) float64 { return float64(b.Evaluations) }},
		{"iterations without improvement", func(b solvers.Budget) float64 { return float64(b.Stall) }},
	} {
		var values []float64
		for _, run := range runs {
			if v := limit.of(run.Budget); v > 0 {
				values = append(values, v)
			}
		}
		if values == nil {
			continue
		}
		said := text.Number(slices.Min(values))
		if slices.Max(values) > slices.Min(values) {
			said += " to " + text.Number(slices.Max(values))
		}
		said += " " + limit.unit
		if len(values) < len(runs) {
			said += " (some runs)"
		}
		limits = append(limits, said)
	}
	if limits == nil {
		return ""
	}
	return "The budget is " + strings.Join(limits, " or ") + "."
}

// machineNote is empty under the work clock, whose tables are the same on every machine.
func machineNote(runs []*study.Run) string {
	var machines []string
	for _, run := range runs {
		if run.Budget.WorkRate == 0 && run.Machine != "" && !slices.Contains(machines, run.Machine) {
			machines = append(machines, run.Machine)
		}
	}
	if machines == nil {
		return ""
	}
	clock, _ := analysis.Seconds.Title(runs[0].Budget)
	return clock + " was measured on " + strings.Join(machines, "; ") + "."
}
