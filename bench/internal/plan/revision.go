package plan

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"sync"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/solvers"
)

// executableChecksum is read once, and through /proc where that exists: the path may lead to a newer build by now.
var executableChecksum = sync.OnceValues(func() (string, error) {
	if checksum, err := program.FileChecksum("/proc/self/exe"); err == nil {
		return checksum, nil
	}
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	return program.FileChecksum(self)
})

// revisionOf returns a solver's part in the identity of its runs. The first revision has none, so runs
// that were stored without a revision count as its own.
func revisionOf(solver solvers.Solver) (string, error) {
	switch {
	case solver.Revision == 1:
		return "", nil
	case solver.Revision != 0:
		return strconv.Itoa(solver.Revision), nil
	}
	checksum, err := executableChecksum()
	if err != nil {
		return "", fmt.Errorf("the solver %s states no Revision, and the executable cannot be read for a checksum: %w", solver.Name, err)
	}
	return checksum, nil
}

// DescribeRevision puts a task's or a run's revision into words.
func DescribeRevision(revision string) string {
	number, err := strconv.Atoi(cmp.Or(revision, "1"))
	if err != nil {
		return fmt.Sprintf("build %.12s (a solver that states no Revision changes with its executable)", revision)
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
	own, err := revisionOf(solver)
	if err != nil || own == t.Revision {
		return err
	}
	return fmt.Errorf("`%s` was planned for %s, but this program has %s; run the spec again with this program",
		t.Solver, DescribeRevision(t.Revision), DescribeRevision(own))
}
