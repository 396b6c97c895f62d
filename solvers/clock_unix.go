//go:build unix

package solvers

import (
	"time"

	"golang.org/x/sys/unix"
)

// threadTime returns the CPU time that the calling thread has used.
func threadTime() time.Duration {
	var t unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t); err != nil {
		panic("cannot read the thread's CPU clock; use `clock: wall`: " + err.Error())
	}
	return time.Duration(t.Nano())
}
