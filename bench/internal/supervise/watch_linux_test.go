package supervise

import (
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/solvers"
)

func TestOnlyARunWithoutATimeLimitIsCalledSilent(t *testing.T) {
	defer func(usual time.Duration) { firstSilence = usual }(firstSilence)
	firstSilence = 50 * time.Millisecond
	for budget, want := range map[solvers.Budget]bool{{Iterations: 10}: true, {Seconds: 10}: false} {
		said := false
		request := Request{Path: "/bin/sh", Args: []string{"sh", "-c", "sleep 0.5"}, Format: output.Format{Budget: budget}}
		response := watch(t.Context(), request, func(time.Duration) { said = true })
		if said != want || response.Exit != 0 {
			t.Errorf("under %+v: said %v, and %s", budget, said, response.Ending)
		}
	}
}
