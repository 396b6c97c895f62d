package partition

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

const sample = "partition 3 2\n10 4\n7 2.5 3\n"

func TestObjectiveWorkedByHand(t *testing.T) {
	testbed.Evaluates(t, testbed.Read(t, Problem(), sample, nil), instances.Solution{0, 1, 1}, 3+1.5, "")
}

func TestRefusals(t *testing.T) {
	testbed.Refuses(t, Problem(), nil, map[string]string{
		"partition 3 2\n10 4\n7 2": "f:3: the file ends where a weight should follow", sample + "1": `f:4: unexpected "1"`,
	})
}

func FuzzRead(f *testing.F) { readertest.Fuzz(f, Problem(), nil, sample) }

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), nil, sample)
}
