package cli

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/supervise"
)

// helperCommands are those that tabulab starts copies of itself with.
func (a *app) helperCommands() []*cobra.Command {
	return []*cobra.Command{{
		Use: supervise.Command, Hidden: true, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return failed(supervise.Serve(cmd.Context(), os.Stdin, a.stdout))
		},
	}, {
		Use: slurm.WorkCommand + " DIR TASK", Hidden: true, Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.lab.RunTask(cmd.Context(), args[0], args[1])
		},
	}}
}
