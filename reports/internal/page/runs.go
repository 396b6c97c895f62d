package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// These limits keep the page of any experiment under 20 MB.
const (
	maxListedRuns   = 40_000
	maxDetailedRuns = 8_000
	maxTracePoints  = 160_000
	maxLogBytes     = 1 << 20 // and as much again for notes
	logBytesOfARun  = 1 << 10
)

// runData is what the script knows of the runs.
type runData struct {
	Parts  []partData `json:"parts"`
	Cells  []cellData `json:"cells"`
	Stored bool       `json:"stored"`

	cellAt                           []map[table.Origin]int // by part
	total, listed, detailed, thinned int
	logBytes, noteBytes, logsCut     int
}

type partData struct {
	Experiment string         `json:"experiment,omitempty"` // if it is one of several
	Instances  []instanceData `json:"instances"`
	Algorithms []string       `json:"algorithms"`
}

type instanceData struct {
	Name     string   `json:"name"`
	Maximize bool     `json:"maximize,omitempty"`
	Target   *float64 `json:"target,omitempty"`
}

type cellData struct {
	Part      int       `json:"part"`
	Instance  int       `json:"instance"`
	Algorithm int       `json:"algorithm"`
	Runs      []runItem `json:"runs"`
	LeftOut   bool      `json:"leftOut,omitempty"` // traces and logs are
}

type runItem struct {
	Seed     string       `json:"seed"` // as text, since a script's numbers have 53 bits
	Status   study.Status `json:"status,omitempty"`
	Value    *float64     `json:"value"`
	Standing string       `json:"standing,omitempty"` // stopped or cut: the run is unknown beyond its end
	Best     *float64     `json:"best"`
	End      float64      `json:"end"`
	Note     string       `json:"note,omitempty"`
	Trace    [][2]float64 `json:"trace,omitempty"`
	Log      string       `json:"log,omitempty"`
}

func collectRuns(d *document.Document) *runData {
	r := &runData{Stored: !d.Study.FromCSV, Cells: []cellData{}}
	for _, p := range d.Parts {
		for _, cell := range p.Cells {
			r.total += len(cell.Runs)
		}
	}
	for at, p := range d.Parts {
		r.addPart(at, p, len(d.Parts) > 1)
	}
	return r
}

func (r *runData) addPart(index int, p *document.Part, ofSeveral bool) {
	var part partData
	if ofSeveral {
		part.Experiment = p.Name
	}
	for _, algorithm := range p.Algorithms {
		part.Algorithms = append(part.Algorithms, algorithm.Label)
	}
	cellAt := map[table.Origin]int{}
	for _, cell := range p.Cells {
		if len(cell.Runs) == 0 || r.listed >= maxListedRuns {
			continue
		}
		for _, instance := range p.Instances[min(len(part.Instances), cell.Instance+1) : cell.Instance+1] {
			part.Instances = append(part.Instances, instanceData{Name: instance.Name, Maximize: instance.Sense == instances.Maximize})
		}
		instance := &part.Instances[cell.Instance]
		instance.Target = cmp.Or(instance.Target, cell.Runs[0].Budget.Target)
		cellAt[table.Origin{Instance: instance.Name, Algorithm: part.Algorithms[cell.Algorithm]}] = len(r.Cells)
		listed := cellData{Part: index, Instance: cell.Instance, Algorithm: cell.Algorithm}
		for _, run := range cell.Runs[:min(len(cell.Runs), maxListedRuns-r.listed)] {
			listed.Runs = append(listed.Runs, r.item(analysis.NewRun(&cell, run), &listed))
		}
		r.Cells = append(r.Cells, listed)
	}
	r.Parts, r.cellAt = append(r.Parts, part), append(r.cellAt, cellAt)
}

func (r *runData) item(run analysis.Run, cell *cellData) runItem {
	r.listed++
	item := runItem{Seed: strconv.FormatInt(run.Seed, 10), End: finite(run.Seconds())}
	if run.Is(analysis.Failed) {
		item.Status = run.Status
	} else {
		item.Value, item.Standing = new(run.Objective.Number(analysis.AsItStands)), strings.Join(run.Objective.Words(), " ")
	}
	if item.Value != nil && !math.IsNaN(run.TimeToBest) {
		item.Best = &run.TimeToBest
	}
	if r.noteBytes < maxLogBytes {
		item.Note = strings.TrimSpace(run.Message + " " + strings.Join(run.Warnings, "; "))
		r.noteBytes += encodedSize(item.Note)
	}
	if r.detailed == maxDetailedRuns {
		cell.LeftOut = true
		return item
	}
	r.detailed++
	item.Trace = r.thin(analysis.Seconds.Progress(run))
	if log := run.Details().Log; r.logBytes < maxLogBytes {
		item.Log = strings.ToValidUTF8(log[max(0, len(log)-logBytesOfARun):], "")
		r.logBytes += encodedSize(item.Log)
	} else if log != "" {
		r.logsCut++
	}
	return item
}

func encodedSize(s string) int {
	encoded, _ := json.Marshal(s) // any string can be
	return len(encoded) - len(`""`)
}

func finite(v float64) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

// thin keeps a run's share of the points, more of them towards the end, where targets are set.
func (r *runData) thin(trace [][2]float64) [][2]float64 {
	trace = slices.DeleteFunc(trace, func(point [2]float64) bool { return math.IsNaN(point[0]) })
	most := maxTracePoints / min(r.total, maxDetailedRuns)
	if len(trace) <= most {
		return trace
	}
	r.thinned++
	var kept [][2]float64
	for left := most - 1; left >= 0; left-- {
		share := float64(left) / float64(most-1)
		kept = append(kept, trace[len(trace)-1-left-int(share*share*float64(len(trace)-most))])
	}
	return kept
}

// leftOut says what detail the page lacks.
func (r *runData) leftOut() []string {
	var said []string
	if r.listed < r.total {
		said = append(said, fmt.Sprintf("Cells open the first %d of %d runs.", r.listed, r.total))
	}
	if r.detailed < r.listed && r.Stored {
		said = append(said, fmt.Sprintf("It has the traces and logs of the first %d runs.", r.detailed))
	}
	if r.thinned > 0 {
		said = append(said, fmt.Sprintf("The traces of %s are thinned, so a time at the slider can be late, but never early.",
			words.Count(r.thinned, "run")))
	}
	if r.logsCut > 0 || r.noteBytes >= maxLogBytes {
		said = append(said, "It leaves out the logs or notes of the later runs.")
	}
	if said == nil {
		return nil
	}
	return []string{"To stay small, this page leaves out some detail. " + strings.Join(said, " ") +
		" runs.csv lists every run, and tabulab show gives it whole."}
}
