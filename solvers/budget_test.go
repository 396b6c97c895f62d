package solvers_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers"
)

// By hand, from the rules in docs/spec.md, docs/own-solver.md and docs/tuning.md.
func TestTheRulesOfTime(t *testing.T) {
	type B = solvers.Budget
	cpu, wall, work, none := B{Seconds: 4}, B{Seconds: 4, WallClock: true}, B{Seconds: 4, WorkRate: 50}, B{Iterations: 1}
	par := solvers.Penalty(10)
	capped := func(b B, seconds float64) string {
		b, capped := b.Capped(seconds)
		return fmt.Sprint(b.Seconds, capped)
	}
	penalty := func(metric string) any {
		if k, ok := solvers.ParsePenalty(metric); ok {
			return k
		}
		return "no"
	}
	expect := func(want string, values ...any) {
		t.Helper()
		if got := strings.TrimSpace(fmt.Sprintln(values...)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	expect("cpu wall work wall work", cpu.Clock(), wall.Clock(), work.Clock(), cpu.WithoutCPUClock().Clock(),
		work.WithoutCPUClock().Clock())
	expect("50 0 7 0", work.Rate(), B{WorkRate: -1}.Rate(), wall.On(solvers.WorkClock, 7).Rate(), work.On(solvers.CPUClock, 7).Rate())
	expect("1 2 3", cpu.Elapsed(1, 2, 150), wall.Elapsed(1, 2, 150), work.Elapsed(1, 2, 150))
	expect("4s 4 0", cpu.Time(), cpu.RealSeconds(), work.RealSeconds())
	expect("false true true", cpu.NeedsCount(), work.NeedsCount(), B{Evaluations: 1}.NeedsCount())
	expect("0 200 1 9", cpu.Work(), work.Work(), B{Seconds: 0.1, WorkRate: 1}.Work(), B{WorkRate: 1, Evaluations: 9}.Work())
	expect("evaluations time", B{Seconds: 4, WorkRate: 2, Evaluations: 7}.WorkStop(), B{Seconds: 4, WorkRate: 2, Evaluations: 9}.WorkStop())
	expect("0.3 3 true 4 false 4 false 5 true", B{Seconds: 3}.Scaled(0.1).Seconds, capped(cpu, 3), capped(cpu, 4), capped(cpu, 0),
		capped(none, 5))
	expect("2.47 4 0.05 2", cpu.CappedBy(1.2345).Seconds, cpu.CappedBy(3).Seconds, cpu.CappedBy(0).Seconds, work.CappedBy(0).Seconds)
	expect("4.04s 510ms 0s", cpu.Deadline(), B{Seconds: 0.5}.Deadline(), work.Deadline())
	expect("false true false false", cpu.Hangs(9, true), cpu.Hangs(9.1, true), cpu.Hangs(999, false), none.Hangs(60, true))
	expect("false true true true", work.Hangs(100, false), work.Hangs(101, false), work.Hangs(9.1, true), none.Hangs(61, false))
	expect("true false false", B{Seconds: 2.9}.UsedUp(1.8), B{Seconds: 2.9}.UsedUp(1.7), none.UsedUp(9))
	expect("true false", B{Seconds: 0.5}.UsedUp(0.45), B{Seconds: 0.5}.UsedUp(0.44))
	expect("false true false", work.Overran(210), work.Overran(211), cpu.Overran(9))
	expect("10 1 no no no no", penalty("par10"), penalty("par(1)"), penalty("par0.5"), penalty("par2e6"), penalty("10"), penalty("par(22"))
	expect("3 40 NaN", par.Time(cpu, 3, true), par.Time(cpu, 3, false), par.Time(none, 3, false))
}

func idle(*solvers.Run, instances.Instance, solvers.Values) error { return nil }

func TestABudgetNeedsALimitAndASoundRate(t *testing.T) {
	for budget, sound := range map[solvers.Budget]bool{
		{Seconds: 1}: true, {Iterations: 1}: true, {Stall: 1}: true, {Evaluations: 1}: true,
		{}: false, {Seconds: 1, WorkRate: -1}: false, {Seconds: 1, WorkRate: math.Inf(1)}: false,
	} {
		settings := solvers.Settings{Sense: instances.Minimize, Budget: budget}
		if _, err := (solvers.Solver{Evaluation: "a move", Solve: idle}).Execute(t.Context(), nil, settings); (err == nil) != sound {
			t.Errorf("%+v: %v", budget, err)
		}
	}
}

func TestAFamilyIsChecked(t *testing.T) {
	withParam := func(p solvers.Param) func(*solvers.Family) {
		p.Name, p.Kind = "k", solvers.Int
		return func(f *solvers.Family) { f.Solvers[0].Params = []solvers.Param{p} }
	}
	for _, c := range []struct {
		change func(*solvers.Family)
		want   string
	}{
		{func(f *solvers.Family) { f.Solvers[0].Name = "auto" }, "<nil>"},
		{func(f *solvers.Family) { f.Solvers[1].Name = "auto" }, "solver `auto`: it needs a name of its own"},
		{func(f *solvers.Family) { f.Solvers[1].Name = "a" }, "solver `a`: it needs a name"},
		{func(f *solvers.Family) { f.Solvers[1].Name = "" }, "solver ``: it needs a name"},
		{func(f *solvers.Family) { f.Solvers[1].Solve = nil }, "its Solve function is nil"},
		{func(f *solvers.Family) { f.Problem.Name = "custom" }, "problem `custom`: it needs a name"},
		{func(f *solvers.Family) {
			f.Problem.Sets = []instances.Set{{Name: "s", Members: []instances.Member{{Generator: &instances.Generator{}}}}}
		}, "set `s`: its Generator.Write"},
		{withParam(solvers.Param{Min: 2, Max: 1}), "parameter `k`: its Min is above"},
		{withParam(solvers.Param{Max: 1, Default: "2"}), "its default"},
		{withParam(solvers.Param{Max: 1, Default: "n/"}), "its default"},
		{withParam(solvers.Param{Max: 1, Default: "n/2"}), "<nil>"},
	} {
		f := solvers.Family{Problem: knapsack.Problem(), Solvers: []solvers.Solver{{Name: "a", Solve: idle}, {Name: "b", Solve: idle}}}
		c.change(&f)
		if err := f.Check(); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
