package plan

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/solvers"
)

// executableChecksum is read once, and through /proc where that exists: the path may lead to a newer build by now.
var executableChecksum = sync.OnceValues(func() (string, error) {
	if checksum, err := footprint.Checksum("/proc/self/exe"); err == nil {
		return checksum, nil
	}
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	return footprint.Checksum(self)
})

// revisionOf returns a solver's part in the identity of its runs. For a user's, that is the executable, since an
// edit need not come with a new revision.
func revisionOf(cat *catalogue.Catalogue, problem string, solver solvers.Solver) (string, error) {
	if !cat.IsUsers(problem, solver.Name) && solver.Revision != 0 {
		return spellRevision(solver.Revision), nil
	}
	checksum, err := executableChecksum()
	if err != nil {
		return "", fmt.Errorf("the runs of %s are tied to the executable, which cannot be read for a checksum: %w", solver.Name, err)
	}
	if solver.Revision != 0 {
		checksum += statedMark + spellRevision(solver.Revision)
	}
	return checksum, nil
}

const statedMark = "+"

// spellRevision leaves out the first, so runs that were stored without a revision count as its own.
func spellRevision(revision int) string {
	if revision == 1 {
		return ""
	}
	return strconv.Itoa(revision)
}

// StatedRevision returns what stood for a user's solver in the releases that trusted its Revision.
func (t *Task) StatedRevision() (revision string, states bool) {
	_, revision, states = strings.Cut(t.Revision, statedMark)
	return revision, states
}

// DescribeRevision puts a task's or a run's revision into words.
func DescribeRevision(revision string) string {
	number, err := strconv.Atoi(cmp.Or(revision, "1"))
	if err != nil {
		return fmt.Sprintf("build %.12s", revision)
	}
	return fmt.Sprint("revision ", number)
}

// CheckRevision refuses a task that another build planned for another revision of its solver.
func (t *Task) CheckRevision(cat *catalogue.Catalogue) error {
	if t.Program != nil {
		return nil
	}
	solver, err := cat.Solver(t.Instance.Problem, t.Solver)
	if err != nil {
		return err
	}
	own, err := revisionOf(cat, t.Instance.Problem, solver)
	if err != nil || own == t.Revision {
		return err
	}
	return fmt.Errorf("`%s` was planned for %s, but this program has %s; run the spec again with this program",
		t.Solver, DescribeRevision(t.Revision), DescribeRevision(own))
}
