//go:build unix && !linux

package external

import "syscall"

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

func (t *tree) terminate()     { _ = syscall.Kill(-t.process.Pid, syscall.SIGTERM) }
func (t *tree) kill()          { _ = syscall.Kill(-t.process.Pid, syscall.SIGKILL) }
func (t *tree) killLeftovers() { t.kill() }
