package reports

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// placedRun is a run under the names that a section gives it.
type placedRun struct {
	*study.Run
	On    *study.Instance
	Label string
}

func (p *part) runs() iter.Seq[placedRun] {
	return func(yield func(placedRun) bool) {
		for _, cell := range p.Cells {
			for _, run := range cell.Runs {
				if !yield(placedRun{run, &p.Instances[cell.Instance], p.Algorithms[cell.Algorithm].Label}) {
					return
				}
			}
		}
	}
}

type failure struct{ placedRun }

// Log returns the end of the run's output.
func (f failure) Log() string { return analysis.DetailOf(f.Run).Log }

// record is a verified run that beats the best-known value.
type record struct {
	Instance  string              `json:"instance"`
	Options   instances.Options   `json:"options,omitempty"`
	Algorithm string              `json:"algorithm"`
	Seed      int64               `json:"seed"`
	Objective float64             `json:"objective"`
	Previous  instances.Reference `json:"previous"`
	File      string              `json:"file"`

	run *study.Run
}

func (r record) String() string {
	return fmt.Sprintf("%s: %s found %.12g, which beats the %s value %s; the solution is in %s",
		r.Instance, r.Algorithm, r.Objective, r.Previous.Status, text.Number(r.Previous.Value), r.File)
}

// write saves the record in the form that `tabulab verify` reads.
func (r record) write(w io.Writer) error {
	return json.NewEncoder(w).Encode(struct {
		record
		Solution json.RawMessage `json:"solution"`
	}{r, analysis.DetailOf(r.run).Solution})
}

// addRuns collects the failures and the records.
func (r *Report) addRuns(p *part) {
	for run := range p.runs() {
		if !analysis.Succeeded(run.Run) {
			r.failures = append(r.failures, failure{run})
			continue
		}
		reference := run.On.BestKnown
		if !run.Verified || run.Detail == nil || reference == nil || !reference.BeatenBy(*run.Objective, run.On.Sense) {
			continue
		}
		found := record{run.On.Name, run.On.Options, run.Label, run.Seed, *run.Objective, *reference, "", run.Run}
		if at := slices.IndexFunc(r.records, func(other record) bool { return other.Instance == found.Instance }); at < 0 {
			found.File = "records/" + r.name("records", found.Instance) + ".json"
			r.records = append(r.records, found)
		} else if run.On.Sense.Better(found.Objective, r.records[at].Objective) {
			found.File = r.records[at].File
			r.records[at] = found
		}
	}
}

// provenance says where the runs came from.
type provenance struct {
	Runs, Missing, Backstopped  int
	CPUSeconds                  float64
	First, Last                 time.Time
	Versions, Machines, Credits []string
	Programs                    []string
}

func (r *Report) provenance() provenance {
	runs, missing := r.study.Runs()
	p := provenance{Runs: len(runs), Missing: missing}
	note := func(list *[]string, item string) {
		if item != "" && !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	for _, run := range runs {
		note(&p.Versions, run.Version)
		note(&p.Machines, run.Machine)
		if run.Program != "" {
			note(&p.Programs, fmt.Sprintf("%s (checksum %.12s)", run.Solver, run.Program))
		}
		if p.First.IsZero() || run.Finished.Before(p.First) {
			p.First = run.Finished
		}
		if run.Finished.After(p.Last) {
			p.Last = run.Finished
		}
		if run.Stop == solvers.StopBackstop {
			p.Backstopped++
		}
		p.CPUSeconds += run.CPUSeconds
	}
	for _, section := range r.study.Sections {
		for _, instance := range section.Instances {
			note(&p.Credits, instance.Credit)
		}
	}
	return p
}

func (r *Report) checkProvenance() {
	p := r.provenance()
	if len(p.Versions) > 1 {
		r.warnf("the runs come from different versions of tabulab: %s", strings.Join(p.Versions, "; "))
	}
	if len(p.Machines) > 1 {
		r.warnf("the runs come from different kinds of machine, so their times do not compare: %s", strings.Join(p.Machines, "; "))
	}
	if p.Backstopped > 0 {
		r.warnf("the wall-clock backstop ended %s before the CPU time was used up", count(p.Backstopped, "run"))
	}
	if p.Missing > 0 {
		r.warnf("%d of %d runs have not been made yet", p.Missing, p.Missing+p.Runs)
	}
}

// runsCSV writes a row for each run of each section. A parameter or metric whose name is taken gets
// a prefix.
func (r *Report) runsCSV(w io.Writer) error {
	header := []string{"instance", "algorithm", "seed", "status", "verified", "objective", "time_to_best", "cpu_seconds", "iterations"}
	trailer := []string{"solver", "wall_seconds", "stop", "experiment", "id", "message"}
	paramSet, metricSet := map[string]bool{}, map[string]bool{}
	for _, p := range r.parts {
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
	for _, p := range r.parts {
		for run := range p.runs() {
			objective, timeToBest := "", ""
			if analysis.Succeeded(run.Run) {
				objective, timeToBest = text.Number(*run.Objective), text.Number(run.TimeToBest)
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
			rows = append(rows, append(row, run.Solver, text.Number(run.WallSeconds), string(run.Stop), p.Name, run.ID, run.Message))
		}
	}
	return text.WriteCSV(w, rows)
}
