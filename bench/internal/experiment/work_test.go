package experiment

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand.

func TestShardsDealOutTheJobs(t *testing.T) {
	jobs := []plan.Job{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d"}, {ID: "e"}}
	for written, want := range map[string]string{
		"1/1": "abcde", "1/2": "ace", "2/2": "bd", "5/9223372036854775807": "e", "6/9": "",
		"0/2": "refused", "3/2": "refused", "1": "refused",
	} {
		var shard Shard
		got := "refused"
		if shard.Set(written) == nil {
			got = ""
			for _, job := range shard.of(jobs) {
				got += job.ID
			}
		}
		if got != want {
			t.Errorf("%s takes %q, want %q", written, got, want)
		}
	}
}

func TestTheExpectedTimeIsTheLongestRunOrAWorkersShare(t *testing.T) {
	for want, budgets := range map[string][]solvers.Budget{
		"6 stored, 3 to make; expected time up to 15s with --jobs 2": {{Seconds: 10}, {Seconds: 10}, {Seconds: 10}},
		"up to 30s with --jobs 2; no time limit on 1":                {{Seconds: 30}, {Seconds: 2}, {Iterations: 1}},
		"2 on the work clock, with up to 500 evaluations":            {{Seconds: 2, WorkRate: 100}, {Seconds: 3, WorkRate: 100}},
	} {
		work := Work{Planned: 9, Workers: 2}
		for _, budget := range budgets {
			work.Due = append(work.Due, plan.Job{Task: &plan.Task{Budget: budget}})
		}
		if got := fmt.Sprint(work); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
