//go:build unix && !linux

package external

import "syscall"

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func prepareStop(h Handling) { unignore(stopSignal(h)) }

func (t *tree) terminate()     { _ = syscall.Kill(-t.process.Pid, stopSignal(t.handling)) }
func (t *tree) kill()          { _ = syscall.Kill(-t.process.Pid, syscall.SIGKILL) }
func (t *tree) killLeftovers() { t.kill() }
