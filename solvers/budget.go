package solvers

import (
	"math"
	"time"
)

// Budget ends a run at the first limit that it meets. A zero field sets no limit.
type Budget struct {
	Seconds    float64  `json:"seconds,omitempty"`
	Iterations int64    `json:"iterations,omitempty"`
	Stall      int64    `json:"stall,omitempty"` // iterations without improvement
	Target     *float64 `json:"target,omitempty"`
	// WallClock counts elapsed time instead of the run's own CPU time.
	WallClock bool `json:"wall_clock,omitempty"`
	// Evaluations limits what the solver passes to Run.Count.
	Evaluations int64 `json:"evaluations,omitempty"`
	// WorkRate, if positive, sets the work clock: time is the evaluations divided by this rate.
	WorkRate float64 `json:"work_rate,omitempty"`
}

// Time returns the time limit.
func (b Budget) Time() time.Duration { return time.Duration(b.Seconds * float64(time.Second)) }

// Work returns the evaluations after which a run must end, by their own limit or by the work
// clock. It is 0 if neither limits them.
func (b Budget) Work() int64 {
	if b.WorkRate <= 0 || b.Seconds <= 0 {
		return b.Evaluations
	}
	byClock := int64(min(max(1, math.Round(b.Seconds*b.WorkRate)), 1<<62))
	if b.Evaluations > 0 {
		return min(b.Evaluations, byClock)
	}
	return byClock
}

// Stop is the reason why a run ended.
type Stop string

// The reasons to stop.
const (
	StopTime        Stop = "time"
	StopIterations  Stop = "iterations"
	StopEvaluations Stop = "evaluations"
	StopStall       Stop = "stall"
	StopTarget      Stop = "target"
	StopInterrupted Stop = "interrupted"
	StopBackstop    Stop = "backstop" // an external program sat idle for too long
	StopMemory      Stop = "memory"   // an external program passed its memory limit
	StopFinished    Stop = "finished" // the solver returned of its own accord
)
