package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Means are worked out by hand. Where all of n instances agree, p = 2/2ⁿ, and Holm multiplies that by the number of pairs.
func TestTheAnswer(t *testing.T) {
	type alter = func(s *study.Section, at int, run *study.Run)
	two, three := "instance,A,B"+lines(8, ";i%d,1,2"), "instance,A,B,C"+lines(8, ";i%d,3,1,2")
	const clear = " on 8 of 8 instances, which is significant (Holm p = 0.0078)."
	maximised := func(count int) alter {
		return func(s *study.Section, _ int, _ *study.Run) {
			for i := range count {
				s.Instances[i].Sense = instances.Maximize
			}
		}
	}
	for _, c := range []struct {
		name, csv, keys string
		alter           alter
		order           string
		want            []string
	}{
		{"minimised", two, "", nil, "[0 1]", []string{"A leads: ", "is 0.00%, against 100.00% for B. A is ahead of B" + clear}},
		{"maximised", two, "", maximised(8), "[1 0]", []string{"B leads: ", "is 0.00%, against 50.00% for A. B is ahead of A" + clear}},
		{"mixed senses", two, "", maximised(6), "[1 0]", []string{"B leads", "B is ahead of A on 6 of 8 instances and behind on 2, which may"}},
		{"three", three, "", nil, "[1 2 0]", []string{"B leads: ", "100.00% for C.", "significant (Holm p = 0.023)."}},
		{"a third that is nearer by its mean", "instance,A,B,C" + lines(7, ";i%d,1,2,3") + ";far,1,18,3", "", nil, "[0 1 2]",
			[]string{"is 0.00%, against 200.00% for C and 300.00% for B, which has the next best mean rank. A is ahead of B"}},
		{"a pair without the control", three, `,"more":{"control":"A"}`, nil, "[1 2 0]", []string{"(uncorrected p = 0.0078)."}},
		{"few instances", "instance,A,B" + lines(5, ";i%d,1,2"), "", nil, "[0 1]", []string{"5 of 5 instances; the test needs 6 instances"}},
		{"mostly ties", "instance,A,B" + lines(3, ";i%d,1,2") + lines(7, ";j%d,2,2"), "", nil, "[0 1]",
			[]string{"against 30.00% for B. A is ahead of B on 3 of 10 instances, which may be chance (Holm p = 0.25)."}},
		{"all ties", "instance,B,A,C;p,1,1,2;q,3,3,4", "", nil, "[1 0 2]", []string{"A and B share the lead, and tie on every instance."}},
		{"equal ranks", "instance,A,B;p,1,2;q,9,1", "", nil, "[1 0]", []string{"50.00%, against 400.00%", "1 of 2 instances and behind on 1"}},
		{"ranks against means", two + ";far,19,1", "", nil, "[0 1]",
			[]string{"There is no clear winner: A has the best mean rank, but B is better by", "with 88.89% against 200.00%."}},
		{"a failure", two + ";x,failed,3", "", nil, "[0 1]", []string{"mean rank of 1.11 against 1.89", "8 of 9 instances and behind on 1"}},
		{"many failures", "instance,A,B;p,1,2" + lines(3, ";i%d,failed,3"), "", nil, "[1 0]", []string{"B leads", "rank of 1.25 against 1.75"}},
		{"only failures", "instance,A,B;p,failed,failed;q,failed,failed", "", nil, "[0 1]", []string{"No run has given a result"}},
		{"no common instance", "instance,A,B;p,1,;q,,4", "", nil, "[0 1]", []string{"none can be named the winner."}},
		{"one algorithm", two, `,"algorithms":["B"]`, nil, "[0]", []string{"B is the only algorithm"}},
		{"stopped at a target", two, "", func(_ *study.Section, at int, run *study.Run) {
			run.Budget, run.Stop = solvers.Budget{Seconds: 10, Target: new(2.0)}, solvers.StopTarget
			seconds := []float64{4, 1}[at/8] // A overshoots the target further, but later
			run.CPUSeconds, run.TimeToBest = seconds, seconds
		}, "[1 0]", []string{"By the time to the target, B leads: the penalised time PAR", "B is ahead of A" + clear}},
	} {
		built, _ := tables.Build(part(t, c.csv, `{"tables":[{"name":"all"`+c.keys+`}]}`, c.alter))
		got := strings.Join(built[0].Answer, " ")
		for _, want := range c.want {
			if !strings.Contains(got, want) || fmt.Sprint(built[0].BestFirst) != c.order {
				t.Errorf("%s: want %q and the order %s, got %q and %v", c.name, want, c.order, got, built[0].BestFirst)
			}
		}
	}
}

func TestASelectionIsTestedAsItsOwnSummaryDoes(t *testing.T) {
	section := part(t, "instance,A,B;p,1,2;q,1,2", `{"tables":[{"name":"all","more":{"control":"A"}},
		{"name":"rows","instances":["p"],"per_instance":true},{"name":"groups","instances":["p"],"group_by":"n"},
		{"name":"other","instances":["q"]},{"name":"own","instances":["p"],"more":{"control":"B"}}]}`, nil).Section
	for instance, want := range map[string]string{"p": "B", "q": "", "*": "A"} {
		if got := tables.MethodFor(section, study.Selection{Instances: []string{instance}}).Control; got != want {
			t.Errorf("%s has the control %q, want %q", instance, got, want)
		}
	}
}
