package supervise

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// TreeLimits is true where CPU time and memory can be read from a running process tree.
const TreeLimits = true

// tree is every process below the supervisor. As a subreaper, the supervisor inherits each orphan,
// so no double fork or new session leaves the tree.
type tree struct {
	pid        int
	ended      chan exit
	gone       chan struct{} // closed when no process is left
	reaping    sync.Mutex    // a process and its time move to the reaped in one step
	reapedCPU  time.Duration
	reapedPeak int64 // the most memory of one process, and at least this process's own
	peak       int64 // of the living
	stop       syscall.Signal
	ledger     ledger
	// nextWalk and nextPeakWalk ration sharedOnce, for the limit and for the peak.
	nextWalk, nextPeakWalk time.Time
}

func prepareSupervisor() error { return unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func start(request Request, p *plumbing) (*tree, error) {
	stop := stopSignal(request.Handling)
	unignore(stop)
	pid, err := syscall.ForkExec(request.Path, request.Args, &syscall.ProcAttr{
		Dir: request.Dir, Env: p.environment(request.Handling.Env), Files: []uintptr{p.child[0].Fd(), p.child[1].Fd(), p.child[2].Fd()},
		Sys: &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL},
	})
	if err != nil {
		return nil, err
	}
	t := &tree{pid: pid, stop: stop, ended: make(chan exit, 1), gone: make(chan struct{})}
	go t.reap()
	return t, nil
}

func (t *tree) reap() {
	defer close(t.gone)
	for {
		err := unix.Waitid(unix.P_ALL, 0, new(unix.Siginfo), unix.WEXITED|unix.WNOWAIT, nil)
		if err == syscall.EINTR {
			continue
		} else if err != nil {
			return
		}
		pid, status := t.reapOne()
		if pid == t.pid && status.Signaled() {
			t.ended <- exit{-1, "it was ended by the signal " + unix.SignalName(status.Signal())}
		} else if pid == t.pid {
			t.ended <- exit{status.ExitStatus(), fmt.Sprint("it exited with status ", status.ExitStatus())}
		}
	}
}

func (t *tree) reapOne() (pid int, status syscall.WaitStatus) {
	t.reaping.Lock()
	defer t.reaping.Unlock()
	var used syscall.Rusage
	pid, _ = syscall.Wait4(-1, &status, syscall.WNOHANG, &used) // after a fault, the next wait sees it again
	t.reapedCPU += time.Duration(used.Utime.Nano() + used.Stime.Nano())
	t.reapedPeak = max(t.reapedPeak, int64(used.Maxrss)<<10)
	return pid, status
}

// finish kills whatever the first process left behind, and returns the total usage.
func (t *tree) finish() usage {
	runtime.Gosched()
	for wait := 200 * time.Microsecond; ; wait = min(2*wait, 20*time.Millisecond) {
		select {
		case <-t.gone:
			// A new process starts with its parent's peak, so a lower one says nothing.
			var own syscall.Rusage
			if syscall.Getrusage(syscall.RUSAGE_SELF, &own) == nil && t.reapedPeak > int64(own.Maxrss)<<10 {
				t.peak = max(t.peak, t.reapedPeak)
			}
			return usage{cpu: t.reapedCPU, peak: t.peak}
		case <-time.After(wait):
			t.kill()
		}
	}
}

func (t *tree) terminate() { signalAll(t.stop) }
func (t *tree) kill()      { signalAll(syscall.SIGKILL) }

func signalAll(signal syscall.Signal) {
	for _, pid := range descendants() {
		_ = syscall.Kill(pid, signal) // it may have just ended
	}
}

// statFields returns /proc/PID/stat from its third field on, or nil.
func statFields(pid int) [][]byte {
	content, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if fields := bytes.Fields(content[bytes.LastIndexByte(content, ')')+1:]); len(fields) > statIgnored {
		return fields
	}
	return nil
}

func number(digits []byte) int {
	n, _ := strconv.Atoi(string(digits))
	return n
}

var hasChildrenFiles = sync.OnceValue(func() bool {
	_, err := os.Stat("/proc/thread-self/children")
	return err == nil
})

// descendants lists the processes below this one, parents first.
func descendants() []int {
	childrenOf := listedChildren
	if !hasChildrenFiles() {
		childrenOf = scanForChildren()
	}
	pids := childrenOf(os.Getpid())
	for at := 0; at < len(pids); at++ {
		pids = append(pids, childrenOf(pids[at])...)
	}
	return pids
}

func threadsOf(pid int) (threads []int) {
	entries, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pid))
	for _, entry := range entries {
		threads = append(threads, number([]byte(entry.Name())))
	}
	return threads
}

func listedChildren(pid int) (children []int) {
	for _, thread := range threadsOf(pid) {
		content, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%d/children", pid, thread))
		for child := range bytes.FieldsSeq(content) {
			children = append(children, number(child))
		}
	}
	return children
}

// scanForChildren serves kernels that are built without the children files.
func scanForChildren() func(pid int) []int {
	byParent := map[int][]int{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid := number([]byte(entry.Name())); pid > 0 {
			if fields := statFields(pid); fields != nil {
				parent := number(fields[statParent])
				byParent[parent] = append(byParent[parent], pid)
			}
		}
	}
	return func(pid int) []int { return byParent[pid] }
}
