package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

func (a *app) compareCommand() *cobra.Command {
	var minimize, maximize, asJSON bool
	var out, aggregate, wilcoxon, differences, control, level string
	var shown, where []string
	var columns reports.Columns
	cmd := &cobra.Command{
		Use:   "compare RESULTS.csv --minimize|--maximize",
		Short: "Make the same tables, tests and figures from anyone's results",
		Long: `Make the same tables, tests and figures from anyone's results. The file is CSV, a workbook, Markdown
or LaTeX. Its table is long, with a row for each run, or wide, with a column for each algorithm. The report
begins with what was taken for instances, algorithms and values. Where that is in doubt, the table is
refused with command lines that settle it.`,
		Example: `  tabulab compare results.csv --minimize --out comparison
  tabulab compare runs.csv --maximize --instance size,radius --algorithm model --value accuracy`,
		Args: arguments(1, 1),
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
			case !slices.Contains([]study.Differences{study.Absolute, study.Relative}, study.Differences(differences)):
				return errors.New("--differences must be absolute or relative")
			}
			var significance study.Level
			if err := significance.Set(level); err != nil {
				return fmt.Errorf("--level: %w", err)
			}
			columns.Where = strings.Join(where, ",")
			st, err := columns.ReadFile(args[0], sense)
			if err != nil {
				return err
			}
			section := st.Sections[0]
			keys, err := controlKey(section, control)
			if err != nil {
				return err
			}
			section.Layout = study.Layout{
				Aggregate: study.Aggregate(aggregate), Differences: study.Differences(differences), Level: significance,
				Tables: []study.Table{{Name: study.MainTable, Wilcoxon: wilcoxon, More: keys}},
			}
			if len(shown) > 0 {
				if err := addResultsTable(section, shown); err != nil {
					return err
				}
			}
			return a.lab.Publish(reports.New(st), out, asJSON)
		},
	}
	cmd.Flags().BoolVar(&minimize, "minimize", false, "lower objectives are better")
	cmd.Flags().BoolVar(&maximize, "maximize", false, "higher objectives are better")
	cmd.Flags().StringVarP(&out, "out", "o", "", "also write the tables, figures and HTML page to this folder")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print report.json instead of tables")
	cmd.Flags().StringVar(&aggregate, "aggregate", "mean", "how repeated rows are reduced: mean, median, best or worst")
	cmd.Flags().StringVar(&wilcoxon, "wilcoxon", "exact", "exact, or normal for the uncorrected approximation")
	cmd.Flags().StringVar(&columns.Instance, "instance", "", "the column that names the instance, or several with commas")
	cmd.Flags().StringVar(&columns.Algorithm, "algorithm", "", "the column that names the algorithm, or several with commas")
	cmd.Flags().StringVar(&columns.Value, "value", "", "the column of results, or the sub-column under each algorithm")
	cmd.Flags().StringVar(&columns.Seed, "seed", "", "the column that tells repeated runs apart, or several with commas")
	cmd.Flags().StringVar(&columns.Only, "only", "", "compare only these algorithms, such as A,B")
	cmd.Flags().StringArrayVar(&where, "where", nil, "keep only the rows with `COLUMN=VALUE` (repeatable)")
	cmd.Flags().StringVar(&columns.Sheet, "sheet", "", "the sheet of a workbook, or the number of a table in a document")
	cmd.Flags().StringVar(&differences, "differences", string(study.Absolute), "absolute tests the values; relative tests their deviations")
	cmd.Flags().StringVar(&level, "level", "0.05", "the significance level of the tests")
	cmd.Flags().StringVar(&control, "control", "", "test only this algorithm against each of the others")
	cmd.Flags().StringSliceVar(&shown, "columns", nil, "print a row for each instance, with these under each algorithm, such as best,mean,std")
	return cmd
}

// addResultsTable asks for the journal table, with the tests of the main summary.
func addResultsTable(section *study.Section, columns []string) error {
	names, err := json.Marshal(columns)
	if err != nil {
		return err
	}
	t := section.Tables[0]
	t.Name, t.Title, t.PerInstance, t.More = "results", "Results by instance", true, study.Keys{"columns": names}
	maps.Copy(t.More, section.Tables[0].More)
	section.Tables = append(section.Tables, t)
	if faults, _ := reports.CheckLayout(section, false); faults != nil {
		return fmt.Errorf("--columns: %s", faults[0].Cause)
	}
	return nil
}

// controlKey returns the table key for --control.
func controlKey(section *study.Section, control string) (study.Keys, error) {
	if control == "" {
		return nil, nil
	}
	if section.AlgorithmIndex(control) < 0 {
		var labels []string
		for _, algorithm := range section.Algorithms {
			labels = append(labels, algorithm.Label)
		}
		return nil, fmt.Errorf("--control: there is no algorithm `%s`; there are %s", control, strings.Join(labels, ", "))
	}
	label, err := json.Marshal(control)
	return study.Keys{"control": label}, err
}
