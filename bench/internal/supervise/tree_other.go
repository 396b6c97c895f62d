//go:build !linux

package supervise

import (
	"os"
	"time"

	"github.com/tabulab/tabulab/bench/internal/program"
)

// TreeLimits is true where CPU time and memory can be read from a running process tree. Here, time
// limits are on the wall clock instead.
const TreeLimits = false

type tree struct {
	process  *os.Process
	handling program.Handling
	ended    chan exit
	gone     chan struct{} // closed when the first process has ended; others cannot be followed
	cpu      time.Duration // known once it has ended
}

func prepareSupervisor() error { return nil }

func start(request Request, p *plumbing) (*tree, error) {
	prepareStop(request.Handling)
	process, err := os.StartProcess(request.Path, request.Args, &os.ProcAttr{
		Dir: request.Dir, Env: p.environment(request.Handling.Env), Files: p.child[:], Sys: ownGroup(),
	})
	if err != nil {
		return nil, err
	}
	t := &tree{process: process, handling: request.Handling, ended: make(chan exit, 1), gone: make(chan struct{})}
	go func() {
		defer close(t.gone)
		state, err := process.Wait()
		if err != nil {
			t.ended <- exit{-1, err.Error()}
			return
		}
		t.cpu = state.UserTime() + state.SystemTime()
		t.ended <- exit{state.ExitCode(), "it ended with " + state.String()}
	}()
	return t, nil
}

func (t *tree) usage(time.Duration) usage { return usage{} }

func (t *tree) holdsMoreThan(int64) bool { return false }

func (t *tree) finish() usage {
	t.killLeftovers()
	return usage{cpu: t.cpu}
}

func (t *tree) wantsCPU() bool { return false }
