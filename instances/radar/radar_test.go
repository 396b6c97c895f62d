package radar

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

func TestObjective(t *testing.T) {
	in := testbed.Read(t, Problem(), "radar 5", nil)
	testbed.Evaluates(t, in, instances.Solution{0.3, 1.9, 4.4, 2.5, 6}, 1.939238978533, "") // from NumPy
	testbed.Evaluates(t, in, instances.Solution{0, 0, 0, 0, -1e-12}, 5, "outside 0 to 2π")
	testbed.Evaluates(t, in, instances.Solution{0}, 0, "has 1 entries")
}

func FuzzRead(f *testing.F) { readertest.Fuzz(f, Problem(), nil, "radar 5") }

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), nil, "radar 5")
}
