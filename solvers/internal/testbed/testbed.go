// Package testbed holds what the tests of all solvers share.
package testbed

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// Main runs a package's tests with a fixed seed for the property tests, unless a flag sets another.
func Main(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // fails only where a package has no property test
	os.Exit(m.Run())
}

// Failer is what testing.T and rapid.T share.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Parse reads an instance from its text.
func Parse(t Failer, problem instances.Problem, content string, options instances.Options) instances.Instance {
	t.Helper()
	instance, err := problem.Read(&text.File{Path: "test", Data: []byte(content)}, options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return instance
}

// Generate writes an instance with the problem's generator of that name. options replaces defaults.
func Generate(t Failer, problem instances.Problem, name string, options instances.Options) string {
	t.Helper()
	generator := problem.Generators[slices.IndexFunc(problem.Generators, func(g instances.Generator) bool { return g.Name == name })]
	all := instances.Options{}
	maps.Copy(all, generator.Defaults)
	maps.Copy(all, options)
	var file strings.Builder
	if err := generator.Write(&file, rand.New(rand.NewPCG(1, 1)), all); err != nil {
		t.Fatalf("%v", err)
	}
	return file.String()
}

// Public reads one of the problem's published instances, or skips the test.
func Public(t testing.TB, problem instances.Problem, name string) instances.Instance {
	t.Helper()
	for _, set := range problem.Sets {
		for _, member := range set.Members {
			if member.Name != name {
				continue
			}
			file, err := text.Read(filepath.Join(os.Getenv("TABULAB_DATA"), member.File))
			if err != nil {
				t.Skipf("needs public data: run `tabulab instances fetch %s --data DIR` and set TABULAB_DATA=DIR", set.Name)
			}
			return Parse(t, problem, string(file.Data), member.Options)
		}
	}
	t.Fatalf("%s has no instance %s", problem.Name, name)
	return nil
}

// Case is a solver with all that a run needs.
type Case struct {
	Sense    instances.Sense
	Solvers  []solvers.Solver
	Instance instances.Instance
}

// Settings fills in the defaults. Each of params is NAME=VALUE.
func (c Case) Settings(t Failer, name string, budget solvers.Budget, seed int64, params ...string) (solvers.Solver, solvers.Settings) {
	t.Helper()
	solver := c.Solvers[slices.IndexFunc(c.Solvers, func(s solvers.Solver) bool { return s.Name == name })]
	values, err := Defaults(solver, c.Instance)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	for _, param := range params {
		name, value, _ := strings.Cut(param, "=")
		values[name] = solvers.Value(value)
	}
	return solver, solvers.Settings{Sense: c.Sense, Params: values, Budget: budget, Seed: seed}
}

// Run makes one run, and fails the test unless the evaluator confirms whatever it claims.
func (c Case) Run(t Failer, name string, budget solvers.Budget, seed int64, params ...string) solvers.Result {
	t.Helper()
	const tolerance = 1e-7 // tighter than the harness is
	solver, settings := c.Settings(t, name, budget, seed, params...)
	result, err := solver.Execute(context.Background(), c.Instance, settings)
	if err == nil {
		err = Verify(c.Instance, result, tolerance)
	}
	if err != nil {
		t.Fatalf("%s %v: %v", name, params, err)
	}
	return result
}

// Verify asks the evaluator about a result's solution, if it has one.
func Verify(instance instances.Instance, result solvers.Result, tolerance float64) error {
	if result.Solution == nil {
		return nil
	}
	objective, err := instance.Evaluate(result.Solution)
	if err != nil {
		return fmt.Errorf("the evaluator refuses its solution: %w", err)
	}
	if !(math.Abs(objective-result.Objective) <= tolerance*max(1, math.Abs(objective))) {
		return fmt.Errorf("it claims %v, but the evaluator gives %v", result.Objective, objective)
	}
	return nil
}

// Reaches fails the test unless a run ends with the given objective, to within tolerance.
func (c Case) Reaches(t Failer, want, tolerance float64, name string, iterations int64, params ...string) {
	t.Helper()
	target := want + c.Sense.Cost(tolerance)
	result := c.Run(t, name, solvers.Budget{Iterations: iterations, Target: &target}, 1, params...)
	if result.Solution == nil || math.Abs(result.Objective-want) > tolerance+1e-9*math.Abs(want) {
		t.Fatalf("%s %v ends at %v (solution %v), want %v", name, params, result.Objective, result.Solution, want)
	}
}

// AllocatesNothingPerIteration compares a short run with one of ten times the iterations. Only the
// trace and the series may still grow.
func (c Case) AllocatesNothingPerIteration(t Failer, name string, iterations int64, params ...string) {
	t.Helper()
	count := func(iterations int64) float64 {
		return testing.AllocsPerRun(1, func() { c.Run(t, name, solvers.Budget{Iterations: iterations}, 1, params...) })
	}
	if short, long := count(iterations), count(10*iterations); long > short+16 {
		t.Fatalf("%s %v allocates %v times in %d iterations, and %v times in ten times as many", name, params, short, iterations, long)
	}
}

// Assignments calls visit with every way to put n items into p groups.
func Assignments(n, p int, visit func(instances.Solution)) {
	solution := make(instances.Solution, n)
	for {
		visit(solution)
		at := 0
		for ; at < n && solution[at] == float64(p-1); at++ {
			solution[at] = 0
		}
		if at == n {
			return
		}
		solution[at]++
	}
}

// Optimum finds the best feasible assignment by exhaustive search.
func (c Case) Optimum(n, p int) (best float64, feasible bool) {
	Assignments(n, p, func(solution instances.Solution) {
		if objective, err := c.Instance.Evaluate(solution); err == nil && (!feasible || c.Sense.Better(objective, best)) {
			best, feasible = objective, true
		}
	})
	return best, feasible
}
