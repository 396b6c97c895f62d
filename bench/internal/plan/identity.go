package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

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
	none := &external.Program{}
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

// NarrowID is the ID that an external job has without the name of its instance's file, and without the
// files behind its command. Older stores hold runs under it.
func (j Job) NarrowID() string {
	narrow := j.identity()
	narrow.FileName, narrow.Program = "", j.Program.Narrow
	if j.Checker != nil {
		narrow.Checker = j.Checker.Narrow
	}
	return runID(narrow.encode(), j.Seed)
}

// Behind lists the files that NarrowID leaves out.
func (t *Task) Behind() []external.File {
	if t.Checker == nil {
		return t.Program.Behind
	}
	return slices.Concat(t.Program.Behind, t.Checker.Behind)
}

// Doubt says why the run under NarrowID may not be this job's, or is empty.
func (j Job) Doubt(run *study.Run) string {
	if j.FileName != "" && (j.Instance.Twin || run.Instance != j.Instance.Name && run.Instance != j.Instance.ShortName()) {
		return "they were made on a file of the same content, which may have had another name"
	}
	started := run.Finished.Add(-time.Duration(run.WallSeconds * float64(time.Second)))
	for _, file := range j.Behind() {
		if info, err := os.Stat(file.Path); err != nil || info.ModTime().After(started) {
			return file.Path + " is newer than they are"
		}
	}
	return ""
}
