package document

import (
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// InstancesCSV writes a row for each instance of each section. A fact whose name is taken gets a prefix.
func (d *Document) InstancesCSV(w io.Writer) error {
	header := []string{"instance", "experiment", "set", "problem", "sense", "best_known", "best_known_status", "best_known_source"}
	var rows [][]string
	var all []study.Instance
	factSet := map[string]bool{}
	for _, p := range d.Parts {
		listed := map[string]bool{}
		for _, variant := range p.Variants() {
			for _, instance := range variant.Instances {
				if listed[instance.Name] {
					continue
				}
				row := []string{instance.Name, p.Name, instance.Set, instance.Problem, string(instance.Sense), "", "", ""}
				if known := instance.BestKnown; known != nil {
					row = append(row[:5], text.Number(known.Value), string(known.Status), known.Source)
				}
				listed[instance.Name], rows, all = true, append(rows, row), append(all, instance)
				for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(instance.Facts)), maps.Keys(instance.Given)) {
					factSet[name] = true
				}
			}
		}
	}
	for _, fact := range slices.Sorted(maps.Keys(factSet)) {
		for at, instance := range all {
			value := instance.Given[fact]
			if v, isNumber := instance.Facts[fact]; isNumber {
				value = text.Number(v)
			}
			rows[at] = append(rows[at], value)
		}
		for slices.Contains(header, fact) {
			fact = "fact_" + fact
		}
		header = append(header, fact)
	}
	return text.WriteCSV(w, append([][]string{header}, rows...))
}

// TracesCSV writes a row for each improvement of each run that did not fail. It lists a run once, however many parts share it.
func (d *Document) TracesCSV(w io.Writer) error {
	rows := [][]string{{"id", "instance", "algorithm", "seed", "seconds", "evaluations", "objective"}}
	listed := map[[2]string]bool{}
	for _, p := range d.Parts {
		for run := range p.runs() {
			key := [2]string{run.ID, run.Label}
			if run.Is(analysis.Failed) || listed[key] {
				continue
			}
			listed[key] = true
			work := analysis.Evaluations.Progress(run.Run)
			progress := analysis.Seconds.Progress(run.Run)
			for at, point := range progress {
				evaluations := ""
				if len(work) == len(progress) {
					evaluations = text.Number(work[at][0])
				}
				rows = append(rows, []string{run.ID, run.On.Name, run.Label, strconv.FormatInt(run.Seed, 10), text.Number(point[0]), evaluations,
					text.Number(point[1])})
			}
			if err := text.WriteCSV(w, rows); err != nil {
				return err
			}
			rows = rows[:0]
		}
	}
	return text.WriteCSV(w, rows)
}
