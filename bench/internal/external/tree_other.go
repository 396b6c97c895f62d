//go:build !linux

package external

import (
	"os"
	"time"
)

// TreeLimits is true where CPU time and memory can be read from a running process tree. Here, time
// limits are on the wall clock instead.
const TreeLimits = false

type tree struct {
	process *os.Process
	ended   chan ending
	cpu     time.Duration // known once it has ended
}

func prepareSupervisor() error { return nil }

func start(request Request, stdout, stderr *os.File) (*tree, error) {
	stdin, err := os.Open(os.DevNull)
	if err != nil {
		return nil, err
	}
	defer stdin.Close()
	process, err := os.StartProcess(request.Path, request.Args, &os.ProcAttr{
		Dir: request.Dir, Env: environment(), Files: []*os.File{stdin, stdout, stderr}, Sys: ownGroup(),
	})
	if err != nil {
		return nil, err
	}
	t := &tree{process: process, ended: make(chan ending, 1)}
	go func() {
		state, err := process.Wait()
		if err != nil {
			t.ended <- ending{-1, err.Error()}
			return
		}
		t.cpu = state.UserTime() + state.SystemTime()
		t.ended <- ending{state.ExitCode(), "it ended with " + state.String()}
	}()
	return t, nil
}

func (t *tree) usage(time.Duration) usage { return usage{} }

func (t *tree) finish() usage {
	t.killLeftovers()
	return usage{cpu: t.cpu}
}
