package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// retryNotice is what sbatch prints when the controller is full, before it tries for minutes.
const retryNotice = "retrying"

// complaints collects a command's standard error, and ends the command once it starts to retry.
type complaints struct {
	text []byte
	end  func()
}

func (c *complaints) Write(data []byte) (int, error) {
	c.text = append(c.text, data...)
	if bytes.Contains(c.text, []byte(retryNotice)) {
		c.end()
	}
	return len(data), nil
}

// runCommand returns the output of one of Slurm's commands.
func runCommand(name string, args ...string) (string, error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	stderr := &complaints{end: cancel}
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stderr, cmd.WaitDelay = stderr, time.Second
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { // a user's filters would hide our tasks
		return strings.HasPrefix(variable, "SQUEUE_") || strings.HasPrefix(variable, "SCANCEL_")
	})
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH; --executor slurm must be run on a node that can submit jobs", name)
	case err == nil || cmd.ProcessState != nil && cmd.ProcessState.Success():
		return string(out), nil
	case len(stderr.text) > 0:
		return "", fmt.Errorf("%s failed: %s", name, strings.ReplaceAll(strings.TrimSpace(string(stderr.text)), "\n", "; "))
	}
	return "", fmt.Errorf("%s: %w", name, err)
}

// call asks the controller of a cluster, or the default one for "".
func (e *Executor) call(cluster, name string, args ...string) (string, error) {
	if cluster != "" {
		args = append([]string{"--clusters=" + cluster}, args...)
	}
	e.pace.spend()
	return e.command(name, args...)
}
