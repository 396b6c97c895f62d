//go:build unix && !linux

package supervise

import (
	"syscall"

	"github.com/tabulab/tabulab/bench/internal/program"
)

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func prepareStop(h program.Handling) { unignore(stopSignal(h)) }

func (t *tree) terminate()     { _ = syscall.Kill(-t.process.Pid, stopSignal(t.handling)) }
func (t *tree) kill()          { _ = syscall.Kill(-t.process.Pid, syscall.SIGKILL) }
func (t *tree) killLeftovers() { t.kill() }
