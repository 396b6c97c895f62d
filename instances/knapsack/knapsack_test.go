package knapsack

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

const sample = "2\n1 1 0\n5\n1\n1\n3 2 0\n10 20 30\n1 2 3\n4 1 1\n5 4\n"

func TestObjectiveWorkedByHand(t *testing.T) {
	in := testbed.Read(t, Problem(), sample, instances.Options{"index": 2})
	testbed.Evaluates(t, in, instances.Solution{0, 1, 1}, 50, "")
	testbed.Evaluates(t, in, instances.Solution{1, 1, 0}, 30, "use 5 of resource 1, which has only 4")
}

func TestRefusals(t *testing.T) {
	testbed.Refuses(t, Problem(), nil, map[string]string{sample: "f:1: the file holds 2 problems", sample[:20]: "f:6: the file ends"})
	testbed.Refuses(t, Problem(), instances.Options{"index": 0}, map[string]string{sample: "`index` must be a whole number from 1 to 2"})
}

func TestSingleProblemsInBothLayouts(t *testing.T) {
	for _, content := range []string{"3 2 50\n10 20 30\n1 2 3\n4 1 1\n5 4\n", "2 3\n10 20 30\n5 4\n1 2 3\n4 1 1\n\n50\n"} {
		in := testbed.Read(t, Problem(), content, nil)
		testbed.Evaluates(t, in, instances.Solution{0, 1, 1}, 50, "")
		testbed.Evaluates(t, in, instances.Solution{1, 1, 0}, 30, "use 5 of resource 1, which has only 4")
		readertest.Check(t, Problem(), nil, content)
	}
	testbed.Refuses(t, Problem(), nil, map[string]string{
		"3 2\n50\n10 20 30\n1 2 3\n4 1 1\n5 4\n": "f:1: the lines do not show which layout",
		"3 2\n10 20 30\n1 2 3\n4 1 1\n5 4\n50\n": "f:1: the lines do not show which layout",
	})
}

func FuzzRead(f *testing.F) { readertest.Fuzz(f, Problem(), instances.Options{"index": 1}, sample) }

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), instances.Options{"index": 1}, sample)
}
