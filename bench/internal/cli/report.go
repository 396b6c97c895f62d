package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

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
	return cmd
}

func (a *app) compareCommand() *cobra.Command {
	var minimize, maximize, asJSON bool
	var out, aggregate, wilcoxon string
	cmd := &cobra.Command{
		Use:   "compare RESULTS.csv --minimize|--maximize",
		Short: "Make the same tables, tests and figures from anyone's results",
		Long: `Make the same tables, tests and figures from anyone's results. The CSV is long, with the columns
instance, algorithm and objective, or wide, with instance and a column for each algorithm.`,
		Example: "  tabulab compare results.csv --minimize --out comparison",
		Args:    arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			sense := instances.Minimize
			if maximize {
				sense = instances.Maximize
			}
			switch {
			case minimize == maximize:
				return errors.New("say which way the objective improves: either --minimize or --maximize")
			case !slices.Contains([]study.Aggregate{study.Mean, study.Median, study.Best, study.Worst}, study.Aggregate(aggregate)):
				return errors.New("--aggregate must be mean, median, best or worst")
			case wilcoxon != "exact" && wilcoxon != "normal":
				return errors.New("--wilcoxon must be exact or normal")
			}
			file, err := text.Read(args[0])
			if err != nil {
				return err
			}
			st, err := reports.ReadCSV(file, sense)
			if err != nil {
				return err
			}
			st.Sections[0].Layout = study.Layout{Aggregate: study.Aggregate(aggregate), Tables: []study.Table{{Name: study.MainTable, Wilcoxon: wilcoxon}}}
			return a.lab.Publish(reports.New(st), out, asJSON)
		},
	}
	cmd.Flags().BoolVar(&minimize, "minimize", false, "lower objectives are better")
	cmd.Flags().BoolVar(&maximize, "maximize", false, "higher objectives are better")
	cmd.Flags().StringVarP(&out, "out", "o", "", "also write the tables, figures and HTML page to this folder")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print report.json instead of tables")
	cmd.Flags().StringVar(&aggregate, "aggregate", "mean", "how repeated rows are reduced: mean, median, best or worst")
	cmd.Flags().StringVar(&wilcoxon, "wilcoxon", "exact", "exact, or normal for the uncorrected approximation")
	return cmd
}
