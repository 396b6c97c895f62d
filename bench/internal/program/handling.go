package program

import (
	"maps"
	"slices"
)

// Handling is how a program is fed, stopped and read, where that differs from the defaults.
type Handling struct {
	ExitCodes    []int             `json:"exit_codes,omitempty"`
	LateSeconds  float64           `json:"late_seconds,omitempty"` // the grace period, if results within it count
	StopSignal   string            `json:"stop_signal,omitempty"`  // such as SIGINT
	Stdin        string            `json:"stdin,omitempty"`
	Env          map[string]string `json:"env,omitempty"`
	SolutionFile string            `json:"solution_file,omitempty"`
	NoTerminal   bool              `json:"no_terminal,omitempty"`
}

// StopSignals are those that a program can be asked to end with.
var StopSignals = []string{"SIGTERM", "SIGINT", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGXCPU", "SIGKILL", NoSignal}

// NoSignal leaves a program that watches the clock itself alone, until the grace period is over.
const NoSignal = "none"

// Templates lists the settings that may hold placeholders.
func (h Handling) Templates() []string {
	return append(slices.Sorted(maps.Values(h.Env)), h.Stdin, h.SolutionFile)
}

// IsNormalEnd reports whether an exit status is no crash.
func (h Handling) IsNormalEnd(status int) bool {
	return slices.Contains(h.ExitCodes, status) || len(h.ExitCodes) == 0 && status == 0
}
