package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

// exporter checks --plot and --csv before the search, and returns what writes them after it.
func (a *app) exporter(opened catalogue.Opened, plotPath, csvPath string) (func(runner.Outcome) error, error) {
	instance, err := a.catalogue.Load(opened.Source)
	if err != nil {
		return nil, err
	}
	sketcher, draws := instance.(instances.Sketcher)
	tabulator, lists := instance.(instances.Tabulator)
	source, _ := os.Stat(opened.Source.Path)
	switch target, _ := os.Stat(csvPath); {
	case plotPath != "" && !draws:
		return nil, fmt.Errorf("--plot: the solutions of this %s instance cannot be drawn", opened.Info.Problem)
	case plotPath != "" && !slices.Contains([]string{".png", ".pdf", ".svg"}, strings.ToLower(filepath.Ext(plotPath))):
		return nil, fmt.Errorf("--plot needs a file name that ends in .png, .pdf or .svg")
	case csvPath != "" && !lists:
		return nil, fmt.Errorf("--csv: the problem %s has no such form; use --json", opened.Info.Problem)
	case os.SameFile(source, target):
		return nil, fmt.Errorf("--csv would overwrite the instance; choose another name")
	}
	return func(o runner.Outcome) error {
		var solution instances.Solution
		err := json.Unmarshal(o.Solution, &solution)
		if csvPath != "" {
			err = cmp.Or(err, atomicfile.Write(csvPath, func(w io.Writer) error { return text.WriteCSV(w, tabulator.Rows(solution)) }))
		}
		if plotPath != "" {
			sketch := sketcher.Sketch(solution)
			sketch.Title = fmt.Sprintf("%s: objective %.10g", opened.Info.Name, *o.Objective)
			err = cmp.Or(err, reports.Draw(plotPath, sketch))
		}
		return err
	}, nil
}
