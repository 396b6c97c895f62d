//go:build unix

package runner

import (
	"os"
	"syscall"
)

// disturbances are the signals after which the runs under way cannot be trusted. A stop cannot be
// caught, but its end can. Schedulers send the other two as warnings, which end most programs.
func disturbances(scheduled bool) []os.Signal {
	if scheduled {
		return []os.Signal{syscall.SIGCONT, syscall.SIGUSR1, syscall.SIGUSR2}
	}
	return []os.Signal{syscall.SIGCONT}
}
