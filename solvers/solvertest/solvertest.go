package solvertest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

const (
	tolerance = 1e-6 // the harness's own
	timeLimit = 0.01
	// patience is so long that a busy machine does not pass for a solver that ignores its budget.
	patience = time.Minute
)

// Check runs each solver of the family a few times with its defaults, for at most that many
// iterations. The instance should be small, and easy enough for a feasible solution in that budget.
// Check fails the test unless, for each solver:
//
//   - its name is its own, and each default is a value of its parameter;
//   - it finds a solution, and the evaluator confirms what it reports;
//   - the same seed gives the same improvements and the same solution;
//   - it returns, without an error or a panic, at a limit on iterations or time, at a target, and
//     when it is interrupted;
//   - if it says what an evaluation is, it counts some, and under a limit of evaluations and under
//     the work clock it gives the same result twice and stops near the limit.
func Check(t testing.TB, family solvers.Family, instance instances.Instance, iterations int64) {
	t.Helper()
	if len(family.Solvers) == 0 {
		t.Errorf("%s has no solver", family.Problem.Name)
	}
	named := instances.Problem{Name: cmp.Or(family.Problem.Name, "unnamed"), Read: unread} // a family may add to a problem by its name alone
	if err := (solvers.Family{Problem: named, Solvers: family.Solvers}).Check(); err != nil {
		t.Errorf("%v", err)
	}
	for _, solver := range family.Solvers {
		s := subject{solver: solver, instance: instance, sense: family.Problem.Sense, patience: patience}
		if err := s.check(iterations); err != nil {
			t.Errorf("%s, solver %s: %v", family.Problem.Name, solver.Name, err)
		}
	}
}

type subject struct {
	solver   solvers.Solver
	instance instances.Instance
	sense    instances.Sense
	patience time.Duration
}

// check returns the first breach of the contract.
func (s subject) check(iterations int64) error {
	ctx, budget := context.Background(), solvers.Budget{Iterations: iterations}
	first, err := s.run(ctx, budget)
	if err != nil {
		return err
	}
	if first.Solution == nil {
		return fmt.Errorf("it offers no solution in %d iterations", iterations)
	}
	second, err := s.run(ctx, budget)
	if err != nil {
		return fmt.Errorf("in a second run: %w", err)
	}
	if !samePath(first, second) {
		return errors.New("two runs with one seed differ; draw from run.Rand only, range over no map, and leave the instance as it is")
	}
	if _, err := s.run(ctx, solvers.Budget{Iterations: iterations, Target: &first.Objective}); err != nil {
		return fmt.Errorf("with a target: %w", err)
	}
	if _, err := s.run(ctx, solvers.Budget{Seconds: timeLimit}); err != nil {
		return fmt.Errorf("with a time limit: %w", err)
	}
	interrupted, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := s.run(interrupted, solvers.Budget{Seconds: time.Hour.Seconds()}); err != nil {
		return fmt.Errorf("when interrupted: %w", err)
	}
	if s.solver.Evaluation == "" {
		return nil
	}
	return s.checkCounting(first)
}

// checkCounting grants the work that an earlier run took. A run may pass that by a quarter and two
// mean iterations.
func (s subject) checkCounting(earlier solvers.Result) error {
	limit := earlier.Evaluations
	if limit <= 0 {
		return errors.New("it says what an evaluation is, but counts none; call run.Count")
	}
	most := limit + limit/4 + 2*(limit/max(earlier.Iterations, 1)+1)
	err := s.checkWork(solvers.Budget{Evaluations: limit}, most)
	if err != nil {
		return fmt.Errorf("with a limit of %d evaluations: %w", limit, err)
	}
	err = s.checkWork(solvers.Budget{Seconds: 1, WorkRate: float64(limit)}, most)
	if err != nil {
		return fmt.Errorf("with %d evaluations on the work clock: %w", limit, err)
	}
	return nil
}

func (s subject) checkWork(budget solvers.Budget, most int64) error {
	first, err := s.run(context.Background(), budget)
	if err != nil {
		return err
	}
	if first.Evaluations > most {
		return fmt.Errorf("it goes on to %d; a long iteration must count and call run.Expired on the way", first.Evaluations)
	}
	second, err := s.run(context.Background(), budget)
	if err != nil {
		return err
	}
	if !samePath(first, second) || first.Evaluations != second.Evaluations || !slices.Equal(first.TraceWork, second.TraceWork) {
		return errors.New("two runs with one seed differ; steer by run.Progress, and read no clock")
	}
	return nil
}

// run makes one verified run. It leaves a solver behind that does not return, since nothing can end it.
func (s subject) run(ctx context.Context, budget solvers.Budget) (solvers.Result, error) {
	params, err := testbed.Defaults(s.solver, s.instance)
	if err != nil {
		return solvers.Result{}, err
	}
	var result solvers.Result
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = s.solver.Execute(ctx, s.instance, solvers.Settings{Sense: s.sense, Params: params, Budget: budget, Seed: 1})
		done <- err
	}()
	select {
	case err := <-done:
		if err != nil {
			return result, err
		}
		return result, testbed.Verify(s.instance, result, tolerance)
	case <-time.After(s.patience):
		return solvers.Result{}, fmt.Errorf("it has not returned after %v; "+
			"it must end when run.Next returns false, and if it counts, do so in every iteration", s.patience)
	}
}

func samePath(a, b solvers.Result) bool {
	sameButForTime := func(p, q [3]float64) bool { return p[1] == q[1] && p[2] == q[2] }
	return a.Iterations == b.Iterations && slices.Equal(a.Solution, b.Solution) && slices.EqualFunc(a.Trace, b.Trace, sameButForTime)
}

func unread(*text.File, instances.Options) (instances.Instance, error) {
	return nil, errors.ErrUnsupported
}
