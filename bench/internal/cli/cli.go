// Package cli is the command line, as a function of arguments and writers.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/experiment"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

const (
	exitFailed   = 1
	exitBadInput = 2
	exitWorse    = 3 // of a duel
)

// failed marks an error of the work itself, which has an exit status of its own.
func failed(err error) error { return experiment.Failed(err) }

type app struct {
	stdout, stderr io.Writer
	catalogue      *catalogue.Catalogue
	lab            *experiment.Lab
}

// Run carries out one command, and returns the exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer, known *catalogue.Catalogue, library spec.Library) int {
	a := &app{stdout: stdout, stderr: stderr, catalogue: known}
	a.lab = &experiment.Lab{Catalogue: a.catalogue, Library: library, Out: stdout, Log: stderr}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	} else if err == errWorse {
		return exitWorse
	}
	if errors.As(err, new(experiment.Failure)) {
		fmt.Fprintln(a.lab.Log, "tabulab:", strings.TrimSpace(err.Error()))
		return exitFailed
	}
	fmt.Fprintln(stderr, "tabulab:", strings.TrimSpace(err.Error())) // unbroken, since it may offer a command to copy
	return exitBadInput
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "tabulab",
		Short: "Benchmark metaheuristics: one YAML file in, a paper's tables, tests and figures out",
		Example: `  tabulab run quickstart
  tabulab init my.yaml && tabulab run my.yaml`,
		Version: runner.Version(), SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentFlags().StringVar(&a.catalogue.DataDir, "data", os.Getenv("TABULAB_DATA"),
		"folder that holds the named sets (or TABULAB_DATA)")
	verbose := root.PersistentFlags().Bool("verbose", false, "print the whole report on a terminal, as into a pipe or a file")
	root.PersistentPreRun = func(*cobra.Command, []string) {
		if !*verbose {
			a.lab.Columns = columnsOf(a.stdout)
		}
		if columns := columnsOf(a.stderr); columns > 0 && a.lab.Columns > 0 {
			a.lab.Log = &progress.Screen{Out: a.stderr, Columns: columns}
		}
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(a.runCommand(), a.tuneCommand(), a.reportCommand(), a.solveCommand(), a.verifyCommand(), a.compareCommand(),
		a.tttCommand(), a.duelCommand(), a.versionsCommand(), a.showCommand(), a.exportCommand(),
		a.instancesCommand(), a.listCommand(), a.initCommand(), a.schemaCommand(), a.versionCommand())
	root.AddCommand(a.helperCommands()...)
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.Name() == "completion" {
			cmd.Example = "  source <(tabulab completion bash)"
			for _, shell := range cmd.Commands() {
				shell.Example = "  tabulab completion " + shell.Name()
			}
		}
	}
	return root
}

// columnsOf is 0 for what is no terminal.
func columnsOf(out io.Writer) int {
	const usual, widestRead = 80, 120
	file, isFile := out.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	columns, _, _ := term.GetSize(int(file.Fd())) // some terminals do not say
	return min(cmp.Or(max(columns, 0), usual), widestRead)
}

// arguments checks the number of arguments; most < 0 sets no upper limit.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s\nexample:\n%s", cmd.UseLine(), cmd.Example)
		}
		return nil
	}
}

// completeWith offers names, and files where no name fits.
func completeWith(names func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		var fitting []string
		for _, name := range names() {
			if strings.HasPrefix(name, typed) {
				fitting = append(fitting, name)
			}
		}
		return fitting, cobra.ShellCompDirectiveDefault
	}
}

func (a *app) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the version", Example: "  tabulab version", Args: arguments(0, 0),
		Run: func(*cobra.Command, []string) { fmt.Fprintln(a.stdout, "tabulab", runner.Version()) },
	}
}
