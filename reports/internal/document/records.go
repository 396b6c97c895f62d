package document

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// PlacedRun is a run under the names that a section gives it.
type PlacedRun struct {
	analysis.Run
	On      *study.Instance
	Label   string
	Scale   float64 // of its time limit
	Reading string  // empty for the plain one
}

// runs visits those of scale 1, and then those of other scales and readings that are not the same runs.
func (p *Part) runs() iter.Seq[PlacedRun] {
	return func(yield func(PlacedRun) bool) {
		variants, firstIn := p.Variants(), map[*study.Run]int{}
		for at, variant := range variants {
			for _, cell := range variant.Cells {
				on, label := &variant.Instances[cell.Instance], p.Algorithms[cell.Algorithm].Label
				for _, run := range cell.Runs {
					if first, seen := firstIn[run]; seen && first != at {
						continue
					}
					if len(variants) > 1 {
						firstIn[run] = at
					}
					if !yield(PlacedRun{analysis.NewRun(&cell, run), on, label, cmp.Or(cell.Speed, variant.Scale), variant.Reading}) {
						return
					}
				}
			}
		}
	}
}

// Log returns the end of the run's output.
func (r PlacedRun) Log() string { return r.Details().Log }

// Record is a verified run that beats the best-known value.
type Record struct {
	Instance  string              `json:"instance"`
	Options   instances.Options   `json:"options,omitempty"`
	Algorithm string              `json:"algorithm"`
	Seed      int64               `json:"seed"`
	Objective float64             `json:"objective"`
	Previous  instances.Reference `json:"previous"`
	File      string              `json:"file"`
	Reading   string              `json:"reading,omitempty"`

	run analysis.Run
}

func (r Record) String() string {
	return fmt.Sprintf("%s: %s found %.12g, which beats the %s value %s; the solution is in %s",
		r.Instance, r.Algorithm, r.Objective, r.Previous.Status, text.Number(r.Previous.Value), r.File)
}

// precedes settles a tie by label and seed, so that the order of the runs chooses no holder.
func (r Record) precedes(other Record, sense instances.Sense) bool {
	byCost := cmp.Compare(sense.Cost(r.Objective), sense.Cost(other.Objective))
	return cmp.Or(byCost, cmp.Compare(r.Algorithm, other.Algorithm), cmp.Compare(r.Seed, other.Seed)) < 0
}

// Write saves the record in the form that `tabulab verify` reads.
func (r Record) Write(w io.Writer) error {
	return json.NewEncoder(w).Encode(struct {
		Record
		Solution json.RawMessage `json:"solution"`
	}{r, r.run.Details().Solution})
}

// addRuns collects the failures and the records.
func (d *Document) addRuns(p *Part, names layout.Folder) {
	for run := range p.runs() {
		if run.Is(analysis.Failed) {
			d.Failures = append(d.Failures, run)
			continue
		}
		objective, reference := run.Objective.Number(analysis.AsItStands), run.On.BestKnown
		if !run.Verified || run.Detail == nil || reference == nil || !reference.BeatenBy(objective, run.On.Sense) {
			continue
		}
		found := Record{run.On.Name, run.On.Options, run.Label, run.Seed, objective, *reference, "", run.Reading, run.Run}
		if at := slices.IndexFunc(d.Records, func(other Record) bool { return other.Instance == found.Instance }); at < 0 {
			found.File = "records/" + names.Name(found.Instance) + ".json"
			d.Records = append(d.Records, found)
		} else if found.precedes(d.Records[at], run.On.Sense) {
			found.File = d.Records[at].File
			d.Records[at] = found
		}
	}
}
