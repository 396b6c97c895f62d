package supervise

import (
	"syscall"
	"time"

	"github.com/tabulab/tabulab/bench/internal/observe"
	"golang.org/x/sys/unix"
)

// The places of the fields of /proc/PID/stat in what statFields returns.
const (
	statState          = 0
	statParent         = 1
	statChildrenUser   = 13
	statChildrenSystem = 14
	statResident       = 21
	statIgnored        = 30
)

// ledger remembers each process's own CPU time. The kernel adds a child's time to its parent's only
// if the parent waits for it, so that of a child whose parent ignores SIGCHLD would vanish.
type ledger struct {
	living map[int]time.Duration
	ended  time.Duration
}

// total adds up all processes that were ever seen.
func (l *ledger) total(now map[int]time.Duration) time.Duration {
	for pid, before := range l.living {
		current, listed := now[pid]
		if listed || syscall.Kill(pid, 0) == nil { // a listing can miss one that changes its parent
			now[pid] = max(current, before)
		} else {
			l.ended += before
		}
	}
	l.living = now
	sum := l.ended
	for _, cpu := range now {
		sum += cpu
	}
	return sum
}

// usage adds up the living and the reaped.
func (t *tree) usage(age time.Duration) usage {
	t.reaping.Lock()
	defer t.reaping.Unlock()
	if age < 2*time.Millisecond { // too young for children to matter, and many programs end here
		return usage{cpu: max(t.reapedCPU, processCPU(t.pid))}
	}
	total, whole := t.survey()
	if !whole { // a wrapper has just reaped a child, and has its time now
		total, _ = t.survey()
	}
	t.notePeak(total)
	return total
}

// survey reads parents before their children, so a process that is reaped meanwhile may be missed
// but never counts twice. whole is whether none was.
func (t *tree) survey() (total usage, whole bool) {
	const tick = 10 * time.Millisecond // USER_HZ is 100 on every Linux that Go supports
	total.cpu, whole = t.reapedCPU, true
	own, careless := map[int]time.Duration{}, map[int]bool{}
	for _, pid := range descendants() {
		cpu := processCPU(pid)
		fields := statFields(pid)
		if fields == nil {
			whole = false
			continue
		}
		own[pid] = cpu
		total.cpu += own[pid] + tick*time.Duration(number(fields[statChildrenUser])+number(fields[statChildrenSystem]))
		thread, memory := resident(pid, fields)
		total.memory += memory
		if memory > t.peak { // what it held between two looks is otherwise known at its end
			t.peak = max(memory, observe.PeakMemory(thread))
		}
		careless[pid] = number(fields[statIgnored])&(1<<(syscall.SIGCHLD-1)) != 0
		total.ignoresChildren = total.ignoresChildren || careless[pid]
		total.sampled = total.sampled || careless[number(fields[statParent])]
	}
	total.cpu = max(total.cpu, t.ledger.total(own))
	return total, whole
}

// processCPU reads a process's own CPU clock, which is exact where /proc counts ticks.
func processCPU(pid int) time.Duration {
	const schedulerClock = 2
	var t unix.Timespec
	_ = unix.ClockGettime(int32(^pid<<3|schedulerClock), &t) // 0 for a process that has gone
	return time.Duration(t.Nano())
}

// wantsCPU reports whether a thread of the tree is running or waiting for a core. On a busy machine,
// that tells a starved program from an idle one.
func (t *tree) wantsCPU() bool {
	for _, pid := range descendants() {
		for _, thread := range threadsOf(pid) {
			if fields := statFields(thread); fields != nil && string(fields[statState]) == "R" {
				return true
			}
		}
	}
	return false
}
