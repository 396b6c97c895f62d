package solvers

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/tabulab/tabulab/instances"
)

// Settings is everything that decides a run, besides the solver and the instance.
type Settings struct {
	Sense  instances.Sense
	Params Values
	Budget Budget
	Seed   int64
	// Searches above 1 work side by side, and the best of them counts.
	Searches int
}

// Result is what a solver reports. Nothing in it has been verified.
type Result struct {
	Solution    instances.Solution // nil if it found no feasible one
	Objective   float64
	Trace       Trace
	TraceWork   TraceWork
	Iterations  int64
	Evaluations int64
	CPUSeconds  float64
	WallSeconds float64
	Stop        Stop
	Metrics     map[string]float64
	Series      map[string]*Series
}

// Execute runs a solver once, on a thread of its own. A panic in the solver becomes an error.
func (s Solver) Execute(ctx context.Context, instance instances.Instance, settings Settings) (Result, error) {
	if settings.Searches > 1 {
		return s.executeTeam(ctx, instance, settings)
	}
	return s.execute(ctx, instance, settings, nil, 0)
}

// execute draws the run's random numbers from one of the seed's independent streams.
func (s Solver) execute(ctx context.Context, instance instances.Instance, settings Settings,
	team *team, stream uint64) (result Result, err error) {
	if err := settings.Budget.check(); err != nil {
		return Result{}, err
	}
	if s.Evaluation == "" && settings.Budget.NeedsCount() {
		return Result{}, fmt.Errorf("solver %s does not count its evaluations", s.Name)
	}
	run := &Run{
		Rand:  rand.New(rand.NewPCG(scramble(uint64(settings.Seed)), scramble(^stream))),
		sense: settings.Sense, budget: settings.Budget, work: settings.Budget.Work(), timed: settings.Budget.RealSeconds() > 0,
		halted: new(atomic.Bool), team: team,
		result: Result{Metrics: map[string]float64{}, Series: map[string]*Series{}},
	}
	defer context.AfterFunc(ctx, func() { run.halted.Store(true) })()
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	run.started, run.startCPU = time.Now(), threadTime()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("solver %s panicked: %v", s.Name, cause)
		}
		result = run.result
		result.CPUSeconds, result.WallSeconds = (threadTime() - run.startCPU).Seconds(), time.Since(run.started).Seconds()
		if result.Stop == "" {
			result.Stop = StopFinished
		}
	}()
	return Result{}, s.Solve(run, instance, settings.Params)
}

// scramble is the SplitMix64 finaliser. It keeps neighbouring seeds from starting in related states.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
