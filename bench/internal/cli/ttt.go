package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

func (a *app) tttCommand() *cobra.Command {
	var times reports.Times
	var limit spec.Seconds
	var kind, width, height string
	var band, logX bool
	figure := &times.Figure
	cmd := &cobra.Command{
		Use:   "ttt FILE... --out PLOT.png",
		Short: "Draw a time-to-target plot from files of times",
		Long: `Draw a time-to-target plot from files with one time a line, one file an algorithm. It prints the fitted
exponentials, and the probability that one algorithm is sooner than another.`,
		Example: `  tabulab ttt grasp.dat tabu.dat --out plot.pdf --limit 60 --band
  tabulab ttt tabu.dat --kind speedup --out speedup.png`,
		Args: arguments(1, -1),
		RunE: func(cmd *cobra.Command, files []string) error {
			times.Files, times.Limit, figure.Kind, figure.Name = files, float64(limit), study.FigureKind(kind), kind
			switch {
			case !slices.Contains([]string{"ttt", "qq", "speedup"}, kind):
				return errors.New("--kind must be ttt, qq or speedup")
			case band && kind != "ttt":
				return errors.New("--band goes with --kind ttt only")
			case !slices.Contains([]string{"sans", "serif", "mono"}, figure.Font):
				return errors.New("--font must be sans, serif or mono")
			}
			if err := errors.Join(setLength(&figure.Width, "--width", width), setLength(&figure.Height, "--height", height)); err != nil {
				return err
			}
			if figure.Fit = figure.Fit && kind == "ttt"; band {
				figure.More = study.Keys{"band": []byte("true")}
			}
			if cmd.Flags().Changed("log-x") {
				figure.LogX = &logX
			}
			warnings, err := times.Report(a.lab.Out)
			a.lab.Warn(warnings...)
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&times.Out, "out", "o", nil, "draw to this PNG, PDF or SVG `file`, or write the points as CSV (repeatable)")
	flags.Var(&limit, "limit", "the time limit; a run that took so long has missed")
	flags.BoolVar(&times.JSON, "json", false, "print the fits and probabilities as JSON")
	flags.StringArrayVar(&times.Labels, "label", nil, "a `name` for each file, in their order (repeatable)")
	flags.StringVar(&kind, "kind", "ttt", "ttt, qq or speedup")
	flags.BoolVar(&figure.Fit, "fit", true, "draw the fitted exponentials")
	flags.BoolVar(&band, "band", false, "draw a 95% band for each curve")
	flags.StringVar(&figure.Title, "title", "", "a title above the plot")
	flags.StringVar(&width, "width", "", "such as 84mm, the default, or 3.3in")
	flags.StringVar(&height, "height", "", "of the whole figure")
	flags.StringVar(&figure.Font, "font", "sans", "sans, serif or mono")
	flags.Float64Var(&figure.FontSize, "font-size", 8, "in points")
	flags.StringVar(&figure.XLabel, "x-label", "", "replaces the label of the x axis")
	flags.StringVar(&figure.YLabel, "y-label", "", "replaces the label of the y axis")
	flags.BoolVar(&logX, "log-x", true, "a logarithmic time axis; --log-x=false makes it linear")
	flags.BoolVar(&figure.LogY, "log-y", false, "a logarithmic y axis")
	flags.Float64SliceVar(&figure.XRange, "x-range", nil, "draw only the points in `FROM,TO`")
	return cmd
}

func setLength(length *study.Length, flag, written string) error {
	if written == "" {
		return nil
	}
	if err := length.Set(written); err != nil {
		return fmt.Errorf("%s: %w", flag, err)
	}
	return nil
}
