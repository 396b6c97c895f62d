package solvers

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tabulab/tabulab/instances/text"
)

// This file is the one rule for time: clocks, limits, scales, caps, lateness and penalties. No other
// file reads WorkRate or WallClock.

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

// Clock is what a time limit counts.
type Clock string

// The clocks.
const (
	CPUClock  Clock = "cpu"
	WallClock Clock = "wall"
	WorkClock Clock = "work"
)

// Clock returns the budget's clock.
func (b Budget) Clock() Clock {
	switch {
	case b.WorkRate > 0:
		return WorkClock
	case b.WallClock:
		return WallClock
	}
	return CPUClock
}

// Rate returns the evaluations in one second of the work clock, and 0 under a real clock.
func (b Budget) Rate() float64 { return max(0, b.WorkRate) }

// On returns the budget on another clock. Only the work clock uses the rate.
func (b Budget) On(clock Clock, rate float64) Budget {
	b.WallClock, b.WorkRate = clock == WallClock, 0
	if clock == WorkClock {
		b.WorkRate = rate
	}
	return b
}

// WithoutCPUClock serves where CPU time cannot be read: the wall clock stands in for it.
func (b Budget) WithoutCPUClock() Budget {
	b.WallClock = b.Clock() != WorkClock
	return b
}

// Elapsed returns a run's seconds by the budget's clock.
func (b Budget) Elapsed(cpuSeconds, wallSeconds float64, evaluations int64) float64 {
	switch b.Clock() {
	case WorkClock:
		return float64(evaluations) / b.WorkRate
	case WallClock:
		return wallSeconds
	}
	return cpuSeconds
}

// Time returns the time limit.
func (b Budget) Time() time.Duration { return time.Duration(b.Seconds * float64(time.Second)) }

// RealSeconds returns the time limit by a real clock, or 0 if there is none. How long a second of
// the work clock takes is not known beforehand.
func (b Budget) RealSeconds() float64 {
	if b.Clock() == WorkClock {
		return 0
	}
	return b.Seconds
}

// NeedsCount reports whether evaluations end or time the run.
func (b Budget) NeedsCount() bool { return b.Clock() == WorkClock || b.Evaluations > 0 }

// Work returns the evaluations after which a run must end, by their own limit or by the work
// clock. It is 0 if neither limits them.
func (b Budget) Work() int64 {
	if b.Clock() != WorkClock || b.Seconds <= 0 {
		return b.Evaluations
	}
	byClock := int64(min(max(1, math.Round(b.Seconds*b.WorkRate)), 1<<62))
	if b.Evaluations > 0 {
		return min(b.Evaluations, byClock)
	}
	return byClock
}

// WorkStop names the limit that Work stands for.
func (b Budget) WorkStop() Stop {
	if b.Work() == b.Evaluations {
		return StopEvaluations
	}
	return StopTime
}

func (b Budget) check() error {
	switch {
	case b.Seconds <= 0 && b.Iterations <= 0 && b.Stall <= 0 && b.Evaluations <= 0:
		return errors.New("the budget needs a time, iterations, evaluations or stall")
	case !(b.WorkRate >= 0) || math.IsInf(b.WorkRate, 0):
		return fmt.Errorf("the work rate must be a positive number, not %v", b.WorkRate)
	}
	return nil
}

// Scaled multiplies the time limit. 60 s × 0.1 is the same budget as 6 s.
func (b Budget) Scaled(factor float64) Budget {
	b.Seconds = text.Tidy(b.Seconds * factor)
	return b
}

// Capped shortens the time limit, or sets one, and reports whether it did. A cap of 0 is none.
func (b Budget) Capped(seconds float64) (_ Budget, capped bool) {
	seconds = text.Tidy(seconds)
	if capped = seconds > 0 && (b.Seconds == 0 || b.Seconds > seconds); capped {
		b.Seconds = seconds
	}
	return b, capped
}

// CappedBy caps the time limit where a run can no longer keep up with a rival that took so long.
func (b Budget) CappedBy(rivalSeconds float64) Budget {
	const (
		slack = 2 // run times vary, and a tighter cap would cut off many that are as good
		// Below these, a cap would judge the start of a run and the grain of the clock.
		leastSeconds, leastEvaluations = 0.05, 100
	)
	seconds := max(slack*rivalSeconds, b.Elapsed(leastSeconds, leastSeconds, leastEvaluations))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(seconds, 'g', 3, 64), 64)
	b.Seconds = min(rounded, b.Seconds)
	return b
}

// Deadline is the real time after which a result is late, or 0 if none is. It lies a little past the
// limit, so that a program that watches the clock itself can still print its result.
func (b Budget) Deadline() time.Duration {
	if b.RealSeconds() == 0 {
		return 0
	}
	return b.Time() + max(10*time.Millisecond, b.Time()/100)
}

// Hangs reports whether a program has gone without progress for so long that the backstop ends it.
// Under a real limit it has to be asleep, since one that works meets the limit itself.
func (b Budget) Hangs(quietSeconds float64, asleep bool) bool {
	return asleep && b.Seconds > 0 && quietSeconds > 2*b.Seconds+1 || b.RealSeconds() == 0 && quietSeconds > 10*b.Seconds+60
}

// UsedUp reports whether a run that ended by itself after so long did so because of the time limit.
// Programs stop a little early to be safe, and many take whole seconds only.
func (b Budget) UsedUp(seconds float64) bool {
	const share = 0.9
	told := b.Seconds
	if told > 1 {
		told = math.Floor(told)
	}
	return told > 0 && seconds >= share*told
}

// Overran reports whether a run passed its limit of work by more than a twentieth.
func (b Budget) Overran(evaluations int64) bool {
	limit := b.Work()
	return limit > 0 && evaluations-limit > limit/20
}

// Penalty is the K of PAR-K.
type Penalty float64

// ParsePenalty reads the name of a metric such as par10 or par(10).
func ParsePenalty(metric string) (Penalty, bool) {
	written, isPAR := strings.CutPrefix(metric, "par")
	if strings.HasPrefix(written, "(") && strings.HasSuffix(written, ")") {
		written = written[1 : len(written)-1]
	}
	k, err := strconv.ParseFloat(written, 64)
	return Penalty(k), isPAR && err == nil && k >= 1 && k <= 1e6
}

// Time returns what a run costs: its seconds if it solved its instance, and else K times its limit.
// That is NaN without a time limit.
func (k Penalty) Time(b Budget, seconds float64, solved bool) float64 {
	switch {
	case solved:
		return seconds
	case b.Seconds == 0:
		return math.NaN()
	}
	return float64(k) * b.Seconds
}
