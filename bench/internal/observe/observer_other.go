//go:build !linux || !(amd64 || arm64)

package observe

import (
	"os/exec"
	"runtime"
)

// Observer cannot be had on this system.
type Observer struct{}

// Start starts a process, and says why it has no observer.
func Start(process *exec.Cmd) (o *Observer, refusal string, err error) {
	return nil, "that needs Linux on amd64 or arm64, and this is " + runtime.GOOS + " on " + runtime.GOARCH, process.Start()
}

// Offer has nothing to install.
func Offer() (launch func(start func()), leave func()) {
	return func(start func()) { start() }, func() {}
}

// Begin is never called.
func (*Observer) Begin(_, _ string, _ func()) {}

// Finish is never called.
func (*Observer) Finish() Seen { return Seen{} }
