package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Task is an algorithm on an instance, with nothing left to work out. As JSON it can be handed to
// another process.
type Task struct {
	Instance catalogue.Source `json:"instance"`
	Label    string           `json:"label"`
	Solver   string           `json:"solver,omitempty"`
	Revision string           `json:"revision,omitempty"` // see revisionOf
	Params   solvers.Values   `json:"params"`
	Budget   solvers.Budget   `json:"budget"`

	// For an external program, whose command Solver then holds:
	Program *external.Program  `json:"program,omitempty"`
	Checker *external.Program  `json:"checker,omitempty"`
	Facts   map[string]float64 `json:"facts,omitempty"`
}

// Job is one run to make.
type Job struct {
	*Task
	Seed int64  `json:"seed"`
	ID   string `json:"id"`
	Redo int64  `json:"redo,omitempty"` // the stamp of the order that it is made again under
	// Scratch is the run's own folder. Until the runner sets it, {scratch} stays as it is.
	Scratch string `json:"-"`
}

// Jobs returns the task's run for each seed. A run's identity covers what decides its result, and
// no name or path. Stores depend on it, so its recipe must never change.
func (t *Task) Jobs(seeds ...int64) []Job {
	none := &external.Program{}
	identity, err := json.Marshal(struct {
		Instance string         `json:"instance"`
		Solver   string         `json:"solver"`
		Params   solvers.Values `json:"params"`
		Budget   solvers.Budget `json:"budget"`
		Program  string         `json:"program,omitempty"`
		Checker  string         `json:"checker,omitempty"`
		Revision string         `json:"revision,omitempty"`
	}{t.Instance.Key(), t.Solver, t.Params, t.Budget, cmp.Or(t.Program, none).Checksum, cmp.Or(t.Checker, none).Checksum, t.Revision})
	if err != nil {
		panic(err) // only a NaN could fail, and planning refuses those
	}
	jobs := make([]Job, len(seeds))
	for i, seed := range seeds {
		sum := sha256.Sum256(strconv.AppendInt(identity, seed, 10))
		jobs[i] = Job{Task: t, Seed: seed, ID: hex.EncodeToString(sum[:12])}
	}
	return jobs
}

// Cell returns the task's place in a section, with its runs.
func (t *Task) Cell(instance, algorithm int, seeds []int64) (study.Cell, []Job) {
	jobs := t.Jobs(append([]int64{0}, seeds...)...) // the ID under seed 0 names the task itself
	cell := study.Cell{Instance: instance, Algorithm: algorithm, Task: jobs[0].ID}
	for _, job := range jobs[1:] {
		cell.RunIDs = append(cell.RunIDs, job.ID)
	}
	return cell, jobs[1:]
}
