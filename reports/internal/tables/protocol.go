package tables

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// runsOf returns all runs, and the fewest and the most that a cell has.
func runsOf(c *analysis.Comparison) (runs []analysis.Run, fewest, most int) {
	fewest = math.MaxInt
	for _, e := range slices.Concat(c.Samples...) {
		runs = append(runs, e.Runs...)
		if len(e.Runs) > 0 {
			fewest, most = min(fewest, len(e.Runs)), max(most, len(e.Runs))
		}
	}
	return runs, fewest, most
}

// protocolNotes states how the runs were made: seeds, budget, clock and machine.
func (b *builder) protocolNotes(c *analysis.Comparison) []string {
	runs, fewest, most := runsOf(c)
	if runs == nil {
		return nil
	}
	ours := ""
	if slices.ContainsFunc(c.Algorithms, func(a study.Algorithm) bool { return a.Quoted }) {
		ours = " of our own runs"
	}
	notes := []string{"Each cell" + ours + " has " + words.Count(most, "seed") + "."}
	if fewest < most {
		notes[0] = fmt.Sprintf("The cells%s have from %d to %d seeds.", ours, fewest, most)
	}
	if c.Aggregate == study.Median && most > 1 {
		notes = append(notes, "Metrics are medians over the seeds.")
	} else if c.Aggregate != study.Mean && most > 1 {
		notes = append(notes, fmt.Sprintf("Metrics are those of the %s seed.", c.Aggregate))
	}
	counts := c.Count()
	notes = slices.Concat(notes, missingNotes(counts), unverifiedNotes(counts))
	if limits := describeBudget(runs); !b.Study.FromCSV {
		notes = append(notes, noteIf(limits != "", "The budget is "+limits+".")...)
		notes = slices.Concat(notes, []string{analysis.ScaleNote(b.Study)}, workNotes(c), []string{machineNote(runs)})
	}
	notes = append(notes, noteIf(counts.Stopped > 0, words.Count(counts.Stopped, "run")+" stopped at the target.")...)
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// workNotes speaks if the runs kept time by the work clock.
func workNotes(c *analysis.Comparison) []string {
	for i := range c.Instances {
		if rate := c.Budget(i).Rate(); rate > 0 {
			return []string{"Times are by the work clock: one second is " + words.Exact(rate) + " evaluations."}
		}
	}
	return nil
}

// unequalBudgetNotes speaks if two algorithms had different limits on one instance. The limits of
// someone else's table are partly guessed, and so are not compared.
func unequalBudgetNotes(c *analysis.Comparison) []string {
	var unequal []int
	for i, row := range c.Samples {
		limits := map[solvers.Budget]bool{}
		for _, s := range row {
			if len(s.Runs) > 0 && s.Runs[0].ID != "" {
				budget := s.Runs[0].Budget
				budget.Target = nil
				limits[budget] = true
			}
		}
		if len(limits) > 1 {
			unequal = append(unequal, i)
		}
	}
	if unequal == nil {
		return nil
	}
	i := slices.MinFunc(unequal, func(i, j int) int { return cmp.Compare(c.Instances[i].Name, c.Instances[j].Name) })
	labels := map[string][]string{}
	for a, s := range c.Samples[i] {
		if len(s.Runs) > 0 {
			labels[describeBudget(s.Runs)] = append(labels[describeBudget(s.Runs)], c.Name(a))
		}
	}
	var said []string
	for _, budget := range slices.Sorted(maps.Keys(labels)) {
		said = append(said, budget+" for "+words.List(slices.Sorted(slices.Values(labels[budget])), maxNamed))
	}
	return []string{fmt.Sprintf("The budgets are unequal on %s. On %s: %s.",
		words.Count(len(unequal), "instance"), c.Instances[i].Name, strings.Join(said, "; "))}
}

func describeBudget(runs []analysis.Run) string {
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
		said := words.Exact(slices.Min(values))
		if slices.Max(values) > slices.Min(values) {
			said += " to " + words.Exact(slices.Max(values))
		}
		said += " " + limit.unit
		if len(values) < len(runs) {
			said += " (some runs)"
		}
		limits = append(limits, said)
	}
	return strings.Join(limits, " or ")
}

// machineNote is empty under the work clock, whose tables are the same on every machine.
func machineNote(runs []analysis.Run) string {
	var machines []string
	for _, run := range runs {
		if run.Budget.Clock() != solvers.WorkClock && run.Machine != "" && !slices.Contains(machines, run.Machine) {
			machines = append(machines, run.Machine)
		}
	}
	if machines == nil {
		return ""
	}
	clock, _ := analysis.Seconds.Title(runs[0].Budget)
	return clock + " was measured on " + strings.Join(machines, "; ") + "."
}
