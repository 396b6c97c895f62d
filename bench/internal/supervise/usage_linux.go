package supervise

import (
	"bytes"
	"fmt"
	"os"
	"syscall"
	"time"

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
		total.memory += resident(fields)
		careless[pid] = number(fields[statIgnored])&(1<<(syscall.SIGCHLD-1)) != 0
		total.ignoresChildren = total.ignoresChildren || careless[pid]
		total.sampled = total.sampled || careless[number(fields[statParent])]
	}
	total.cpu = max(total.cpu, t.ledger.total(own))
	return total, whole
}

func resident(fields [][]byte) int64 {
	return int64(number(fields[statResident])) * int64(os.Getpagesize())
}

// holdsMoreThan counts each shared page once, for a tree whose resident sizes add up to more than
// the limit. The kernel must walk all pages for that, so it gets a tenth of the time at most.
func (t *tree) holdsMoreThan(limit int64) bool {
	started := time.Now()
	if started.Before(t.nextWalk) {
		return false
	}
	exceeds := sharedOnce() > limit
	if exceeds { // shares shift while processes start and end, so a second reading must agree
		exceeds = sharedOnce() > limit
	}
	t.nextWalk = time.Now().Add(min(9*time.Since(started), time.Second))
	return exceeds
}

// sharedOnce adds up proportional set sizes, in which each of a page's n users has 1/n of it.
func sharedOnce() (total int64) {
	pids := descendants()
	for _, pid := range pids {
		var rollup []byte
		if len(pids) > 1 {
			rollup, _ = os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", pid))
		}
		_, after, found := bytes.Cut(rollup, []byte("\nPss:"))
		if found {
			kilobytes, _, _ := bytes.Cut(after, []byte("kB"))
			total += int64(number(bytes.TrimSpace(kilobytes))) << 10
		} else if fields := statFields(pid); fields != nil {
			total += resident(fields)
		}
	}
	return total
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
