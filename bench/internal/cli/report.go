package cli

import "github.com/spf13/cobra"

func (a *app) reportCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "report DIR...",
		Short: "Report again from stored runs; several folders are merged",
		Long: `Report again from stored runs. It needs no instance file, and never runs a solver or a command.
The report goes to the first folder. With --out it goes there, with a copy of all the stores;
a folder that holds another experiment is refused.`,
		Example: `  tabulab report results/quickstart
  tabulab report shard-1 shard-2 shard-3 --out merged`,
		Args: arguments(1, -1),
		RunE: func(_ *cobra.Command, dirs []string) error { return a.lab.Report(dirs, out) },
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the folder for the report (default the first DIR)")
	cmd.Flags().BoolVar(&a.lab.Traces, "traces", false, "also write traces.csv, with each improvement of each run")
	return cmd
}
