package supervise

import (
	"bytes"
	"fmt"
	"os"
	"time"
)

// resident returns a process's memory, and a thread that knows it: a main thread that has ended does not.
func resident(pid int, fields [][]byte) (thread int, memory int64) {
	pages := number(fields[statResident])
	if thread = pid; pages == 0 {
		for _, other := range threadsOf(pid) {
			if fields := statFields(other); pages == 0 && fields != nil {
				thread, pages = other, number(fields[statResident])
			}
		}
	}
	return thread, int64(pages) * int64(os.Getpagesize())
}

// notePeak looks at the processes together, where that may raise the peak by more than a twentieth. It spends
// a hundredth of the time at most.
func (t *tree) notePeak(now usage) {
	if started := time.Now(); now.memory > t.peak+t.peak/20 && started.After(t.nextPeakWalk) {
		t.peak = max(t.peak, min(sharedOnce(), sharedOnce())) // shares shift while processes start and end
		t.nextPeakWalk = time.Now().Add(99 * time.Since(started))
	}
}

// holdsMoreThan counts each shared page once, for a tree whose resident sizes add up to more than
// the limit. The kernel must walk all pages for that, so it gets a tenth of the time at most.
func (t *tree) holdsMoreThan(limit int64) bool {
	started := time.Now()
	if started.Before(t.nextWalk) {
		return false
	}
	held := sharedOnce()
	if held > limit { // shares shift while processes start and end, so a second reading must agree
		held = min(held, sharedOnce())
		t.peak = max(t.peak, held)
	}
	t.nextWalk = time.Now().Add(min(9*time.Since(started), time.Second))
	return held > limit
}

// sharedOnce adds up proportional set sizes, in which each of a page's n users has 1/n of it.
func sharedOnce() (total int64) {
	pids := descendants()
	for _, pid := range pids {
		fields := statFields(pid)
		if fields == nil {
			continue
		}
		thread, memory := resident(pid, fields)
		var rollup []byte
		if len(pids) > 1 {
			rollup, _ = os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", thread))
		}
		if _, after, found := bytes.Cut(rollup, []byte("\nPss:")); found {
			kilobytes, _, _ := bytes.Cut(after, []byte("kB"))
			memory = int64(number(bytes.TrimSpace(kilobytes))) << 10
		}
		total += memory
	}
	return total
}
