package solvers

import "time"

// Budget ends a run at the first limit that it meets. A zero field sets no limit.
type Budget struct {
	Seconds    float64  `json:"seconds,omitempty"`
	Iterations int64    `json:"iterations,omitempty"`
	Stall      int64    `json:"stall,omitempty"` // iterations without improvement
	Target     *float64 `json:"target,omitempty"`
	// WallClock counts elapsed time instead of the run's own CPU time.
	WallClock bool `json:"wall_clock,omitempty"`
}

// Time returns the time limit.
func (b Budget) Time() time.Duration { return time.Duration(b.Seconds * float64(time.Second)) }

// Stop is the reason why a run ended.
type Stop string

// The reasons to stop.
const (
	StopTime        Stop = "time"
	StopIterations  Stop = "iterations"
	StopStall       Stop = "stall"
	StopTarget      Stop = "target"
	StopInterrupted Stop = "interrupted"
	StopBackstop    Stop = "backstop" // an external program sat idle for too long
	StopMemory      Stop = "memory"   // an external program passed its memory limit
	StopFinished    Stop = "finished" // the solver returned of its own accord
)
