package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Task is an algorithm on an instance, with nothing left to work out. As JSON it can be handed to
// another process.
type Task struct {
	Instance catalogue.Source `json:"instance"`
	Label    string           `json:"label"`
	Reading  string           `json:"reading,omitempty"` // that first asks for it, unless the plain one does
	Solver   string           `json:"solver,omitempty"`
	Revision string           `json:"revision,omitempty"` // see revisionOf
	Params   solvers.Values   `json:"params"`
	Budget   solvers.Budget   `json:"budget"`

	// For an external program, whose command Solver then holds:
	Program  *program.Program   `json:"program,omitempty"`
	Checker  *program.Program   `json:"checker,omitempty"`
	Facts    map[string]float64 `json:"facts,omitempty"`
	Given    map[string]string  `json:"given,omitempty"`     // those of the user's facts that placeholders pass on
	FileName string             `json:"file_name,omitempty"` // the instance's, if a program gets to see it

	capped bool // see study.Cell; it is no part of a run's identity
}

// Job is one run to make.
type Job struct {
	*Task
	Seed int64  `json:"seed"`
	ID   string `json:"id"`
	Redo int64  `json:"redo,omitempty"` // the stamp of the order that it is made again under
	// Scratch is the run's own folder, and Token what {run} stands for. Until the runner sets them, their
	// placeholders stay as they are.
	Scratch, Token string `json:"-"`
}

// Title is the label, with the reading that sets it apart.
func (t *Task) Title() string {
	if t.Reading == "" {
		return t.Label
	}
	return t.Label + " under " + t.Reading
}

// ChecksFile reports whether the checker takes the solution file as it is, and so tells the objective.
func (t *Task) ChecksFile() bool {
	return t.Checker != nil && slices.Contains(program.Placeholders(t.Checker.Args), "solution_file")
}

// Jobs returns the task's run for each seed.
func (t *Task) Jobs(seeds ...int64) []Job {
	encoded := t.identity().encode()
	jobs := make([]Job, len(seeds))
	for i, seed := range seeds {
		jobs[i] = Job{Task: t, Seed: seed, ID: runID(encoded, seed)}
	}
	return jobs
}

// Cell returns the task's place in a section, with its runs.
func (t *Task) Cell(instance, algorithm int, seeds []int64) (study.Cell, []Job) {
	jobs := t.Jobs(append([]int64{0}, seeds...)...) // the ID under seed 0 names the task itself
	cell := study.Cell{Instance: instance, Algorithm: algorithm, Task: jobs[0].ID, Capped: t.capped}
	for _, job := range jobs[1:] {
		cell.RunIDs = append(cell.RunIDs, job.ID)
	}
	return cell, jobs[1:]
}

// identity covers what decides a run's result, and no label or folder. Stores depend on it, so a field
// may be added only if it is left out when empty.
type identity struct {
	Instance string            `json:"instance"`
	Solver   string            `json:"solver"`
	Params   solvers.Values    `json:"params"`
	Budget   solvers.Budget    `json:"budget"`
	Program  string            `json:"program,omitempty"`
	Checker  string            `json:"checker,omitempty"`
	Revision string            `json:"revision,omitempty"`
	FileName string            `json:"file_name,omitempty"`
	Facts    map[string]string `json:"facts,omitempty"`
}

func (t *Task) identity() identity {
	none := &program.Program{}
	return identity{
		Instance: t.Instance.Key(), Solver: t.Solver, Params: t.Params, Budget: t.Budget, Revision: t.Revision,
		Program: cmp.Or(t.Program, none).Checksum, Checker: cmp.Or(t.Checker, none).Checksum, FileName: t.FileName, Facts: t.Given,
	}
}

func (i identity) encode() []byte {
	encoded, err := json.Marshal(i)
	if err != nil {
		panic(err) // only a NaN could fail, and planning refuses those
	}
	return encoded
}

func runID(encoded []byte, seed int64) string {
	sum := sha256.Sum256(strconv.AppendInt(encoded, seed, 10))
	return hex.EncodeToString(sum[:12])
}

// maxCount is the greatest limit on iterations or evaluations.
const maxCount = 1e14
