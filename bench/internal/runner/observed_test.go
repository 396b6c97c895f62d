package runner

import (
	"encoding/json"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/observe"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/solvers"
)

func TestASolutionFileIsStoredByteForByte(t *testing.T) {
	for _, content := range []string{"", "1 2\r\n", "\ufeff<é>\x00", "\xff\xfe1", "null", `{"base64": "AA=="}`} {
		if stored := encodeFile([]byte(content)); !json.Valid(stored) || string(decodeFile(stored)) != content {
			t.Errorf("%q is stored as %s, which gives %q", content, stored, decodeFile(stored))
		}
	}
}

// A hundredth of 3 s pays for 2,000 calls of 15 µs, beyond the 10,000 that are free.
func TestObservingMayCostAHundredthOfARealClock(t *testing.T) {
	for _, c := range []struct {
		calls    int
		workRate float64
		want     bool
	}{{11_990, 0, false}, {12_010, 0, true}, {1e6, 1, false}} {
		response := supervise.Response{Seen: observe.Seen{Calls: c.calls}}
		if response.WallSeconds = 3; isSlowed(solvers.Budget{WorkRate: c.workRate}, response) != c.want {
			t.Errorf("want %+v", c)
		}
	}
}
