// Package study is what the harness stores and the reports read: the plan of an experiment and the
// record of each run. Its JSON form is the store's format.
package study

import (
	"encoding/json"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// Study is one experiment, or a suite of them that share their runs.
type Study struct {
	Name        string     `json:"name"`
	Title       string     `json:"title,omitempty"`
	Description string     `json:"description,omitempty"`
	TimeScale   float64    `json:"time_scale,omitempty"`
	MaxSeconds  float64    `json:"max_seconds,omitempty"`
	Sections    []*Section `json:"sections"`
	Tuning      *Tuning    `json:"tuning,omitempty"` // if this is the check of a race

	Warnings []string `json:"-"` // from reading and merging stores
	FromCSV  bool     `json:"-"` // the results are someone else's, and have no store
	Reading  []string `json:"-"` // what was taken from their table, and what was left out
}

// Section is what one spec compares.
type Section struct {
	Name        string  `json:"name"`
	Title       string  `json:"title,omitempty"`
	Description string  `json:"description,omitempty"`
	MaxSeconds  float64 `json:"max_seconds,omitempty"` // the spec's own cap
	Layout
	Algorithms []Algorithm `json:"algorithms"`
	Instances  []Instance  `json:"instances"`
	Cells      []Cell      `json:"cells"`
	// Scaled repeats the cells at other multiples of the time limits, in rising order.
	Scaled   []Scaled  `json:"scaled,omitempty"`
	Readings []Reading `json:"readings,omitempty"`
	// GapsOf, if set, says that someone's results are gaps in percent, from objectives of this sense.
	GapsOf instances.Sense `json:"-"`
}

// Scaled is a section's cells with every time limit multiplied by Scale.
type Scaled struct {
	Scale float64 `json:"scale"`
	Cells []Cell  `json:"cells"`
}

// AtAllScales returns the cells of scale 1, and then those of the other scales.
func (s *Section) AtAllScales() []Scaled {
	return append([]Scaled{{Scale: 1, Cells: s.Cells}}, s.Scaled...)
}

// allCells visits the cells of every variant.
func (s *Section) allCells(yield func(*Cell) bool) {
	for _, variant := range s.Variants() {
		for i := range variant.Cells {
			if !yield(&variant.Cells[i]) {
				return
			}
		}
	}
}

// Algorithm is a labelled configuration, or a column of results quoted from the literature.
type Algorithm struct {
	Label string `json:"label"`
	// Sweep names the spec entry whose grid it comes from, and Point is its place in that grid.
	Sweep  string    `json:"sweep,omitempty"`
	Point  []Setting `json:"point,omitempty"`
	Quoted bool      `json:"quoted,omitempty"`
	// Quoting is nil unless it is quoted from a table.
	Quoting *Quoting `json:"quoting,omitempty"`
	// Stored is LABEL@N if its runs are those of an earlier version. It is LABEL@previous while there is none.
	Stored string `json:"stored,omitempty"`
}

// Setting is a parameter with its value as the spec writes it.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Instance is what a report knows of an instance. It never needs the file.
type Instance struct {
	Name      string               `json:"name"`
	Key       string               `json:"key"` // equal for equal content and options
	Problem   string               `json:"problem,omitempty"`
	Sense     instances.Sense      `json:"sense"`
	Set       string               `json:"set,omitempty"`
	Credit    string               `json:"credit,omitempty"`
	Synthetic bool                 `json:"synthetic,omitempty"`
	Options   instances.Options    `json:"options,omitempty"`
	Facts     map[string]float64   `json:"facts,omitempty"`
	Given     map[string]string    `json:"given,omitempty"` // the user's facts as written; the numbers are in Facts too
	BestKnown *instances.Reference `json:"best_known,omitempty"`
	Published *instances.Reference `json:"published,omitempty"`
	// Disputed holds the worse best-known values that merged folders gave it, in rising order.
	Disputed []float64 `json:"disputed,omitempty"`
}

// Cell is one algorithm on one instance. Both are indices into the section's lists.
type Cell struct {
	Instance  int                 `json:"instance"`
	Algorithm int                 `json:"algorithm"`
	Task      string              `json:"task,omitempty"`   // equal for cells that differ in their seeds only
	RunIDs    []string            `json:"runs,omitempty"`   // one for each seed
	Quoted    *float64            `json:"quoted,omitempty"` // in the spec itself
	Quotes    map[Statistic]Quote `json:"quotes,omitempty"` // from a table
	Capped    bool                `json:"capped,omitempty"` // the time limit is a cap's, in place of a longer one or of none
	// Speed, unless it is 0, is a reading's time scale: the runs stand for those of a program that many times as fast.
	Speed float64 `json:"speed,omitempty"`

	Runs []*Run `json:"-"` // those of RunIDs that have been made
}

// Status is "ok", or the cause of a run's failure.
type Status string

// The statuses of a run.
const (
	OK             Status = "ok"
	NoSolution     Status = "no-solution"
	Infeasible     Status = "infeasible"
	WrongObjective Status = "wrong-objective"
	Crashed        Status = "crashed"
	TimedOut       Status = "timeout"
	OutOfMemory    Status = "out-of-memory"
	BadOutput      Status = "bad-output"
	CheckerFailed  Status = "checker-failed"
	Rejected       Status = "rejected" // the program printed Inf for its result, as irace's runners do
)

// Run is the record of one finished run.
type Run struct {
	ID string `json:"id"`
	// Instance and Algorithm are the names that it was first run under. Reports go by Cell.
	Instance    string             `json:"instance"`
	Algorithm   string             `json:"algorithm"`
	Solver      string             `json:"solver"`
	Program     string             `json:"program,omitempty"`  // an external solver's checksum
	Revision    string             `json:"revision,omitempty"` // a built-in solver's, if it is not the first; or the executable's checksum
	Params      solvers.Values     `json:"params"`
	Budget      solvers.Budget     `json:"budget"`
	Seed        int64              `json:"seed"`
	Status      Status             `json:"status"`
	Message     string             `json:"message,omitempty"`
	Verified    bool               `json:"verified"`
	Objective   *float64           `json:"objective"`
	TimeToBest  float64            `json:"time_to_best"`
	CPUSeconds  float64            `json:"cpu_seconds"`
	WallSeconds float64            `json:"wall_seconds"`
	PeakMemory  int64              `json:"peak_memory,omitempty"` // of an external program, in bytes; 0 if it is not known
	Iterations  int64              `json:"iterations"`
	Evaluations int64              `json:"evaluations,omitempty"` // 0 if the solver does not count
	Stop        solvers.Stop       `json:"stop,omitempty"`
	Metrics     map[string]float64 `json:"metrics,omitempty"`
	// Bound is what an exact solver says that no solution can beat, and Optimal that it has proved
	// its result. Nothing verifies either.
	Bound   *float64 `json:"bound,omitempty"`
	Optimal bool     `json:"optimal,omitempty"`
	// Warnings say what was dropped or guessed in a run that still counts.
	Warnings []string  `json:"warnings,omitempty"`
	Version  string    `json:"version"`
	Machine  string    `json:"machine"`
	Finished time.Time `json:"finished"`

	// Detail loads the bulky part on demand. It is nil for results that came from a CSV.
	Detail func() (Detail, error) `json:"-"`
}

// Seconds returns how long the run took by the clock of its budget.
func (r *Run) Seconds() float64 { return r.Budget.Elapsed(r.CPUSeconds, r.WallSeconds, r.Evaluations) }

// Detail is the bulky part of a run's record.
type Detail struct {
	Trace     solvers.Trace           `json:"trace,omitempty"`
	TraceWork solvers.TraceWork       `json:"trace_evaluations,omitempty"` // empty if the solver does not count
	Series    map[string][][2]float64 `json:"series,omitempty"`
	Solution  json.RawMessage         `json:"solution,omitempty"`
	Log       string                  `json:"log,omitempty"` // the end of an external program's output
}

// Attach fills each cell with those of its runs that have been made.
func (s *Study) Attach(runs map[string]*Run) {
	for _, section := range s.Sections {
		for cell := range section.allCells {
			cell.Runs = nil
			for _, id := range cell.RunIDs {
				if run := runs[id]; run != nil {
					cell.Runs = append(cell.Runs, run)
				}
			}
		}
	}
}

// Runs lists the runs that have been made, each once, and counts those that have not.
func (s *Study) Runs() (made []*Run, missing int) {
	// Only the cells that lack a run are searched for those, since a large study has few.
	seen, wanted, found := map[*Run]bool{}, map[string]bool{}, map[*Run]bool{}
	for _, section := range s.Sections {
		for cell := range section.allCells {
			lacks := len(cell.Runs) < len(cell.RunIDs)
			for _, run := range cell.Runs {
				if !seen[run] {
					seen[run], made = true, append(made, run)
				}
				if lacks {
					found[run] = true
				}
			}
			for at := 0; lacks && at < len(cell.RunIDs); at++ {
				wanted[cell.RunIDs[at]] = true
			}
		}
	}
	return made, max(0, len(wanted)-len(found))
}
