package supervise

import (
	"os/exec"
	"strconv"
	"syscall"

	"github.com/tabulab/tabulab/bench/internal/program"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

func prepareStop(program.Handling) {}

// terminate gives no grace period, since Windows has no SIGTERM.
func (t *tree) terminate() { t.kill() }

func (t *tree) kill() {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(t.process.Pid)).Run()
	_ = t.process.Kill()
}

// killLeftovers can do nothing: once a process has ended, its number may be another's.
func (t *tree) killLeftovers() {}
