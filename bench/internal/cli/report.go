package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/store"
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
The report goes to the first folder. With --out it goes there, with a copy of all the stores.`,
		Example: `  tabulab report results/quickstart
  tabulab report shard-1 shard-2 shard-3 --out merged`,
		Args: arguments(1, -1),
		RunE: func(_ *cobra.Command, dirs []string) error { return a.report(dirs, out) },
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the folder for the report (default the first DIR)")
	return cmd
}

func (a *app) report(dirs []string, out string) error {
	var merged *study.Study
	var stores []store.Store
	for _, dir := range dirs {
		stores = append(stores, store.In(dir))
		st, err := store.In(dir).Plan()
		if err != nil {
			return err
		}
		if merged == nil {
			merged = st
		} else if err := merged.Merge(st); err != nil {
			return fmt.Errorf("cannot merge %s: %w", dir, err)
		}
	}
	stored, err := store.Read(stores...)
	if err != nil {
		return err
	}
	if out != "" {
		target := store.In(out)
		if err := target.CheckFormat(); err != nil {
			return err
		}
		for _, source := range stores {
			if err := target.CopyFrom(source); err != nil {
				return failed(err)
			}
		}
		if err := target.SavePlan(merged); err != nil {
			return failed(err)
		}
	}
	return a.reportStored(merged, stored, cmp.Or(out, dirs[0]))
}

func (a *app) reportStored(st *study.Study, stored *store.Runs, dir string) error {
	st.Attach(stored.ByID)
	st.Warnings = append(st.Warnings, stored.Warnings...)
	return a.publish(reports.New(st), dir, false)
}

// publish saves the report if there is a folder for it, and prints it even if saving fails.
func (a *app) publish(report *reports.Report, dir string, asJSON bool) error {
	a.warn(report.Warnings)
	var saveErr error
	if dir != "" {
		if saveErr = report.Save(dir); saveErr != nil {
			dir = ""
		}
	}
	if asJSON {
		return failed(cmp.Or(saveErr, report.JSON(a.stdout)))
	}
	return failed(cmp.Or(saveErr, report.Print(a.stdout, dir)))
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
			return a.publish(reports.New(st), out, asJSON)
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
