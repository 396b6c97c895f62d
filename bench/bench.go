// Package bench is the harness. A Go program calls Main with its own problems and solvers, and gets
// the whole command line.
package bench

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/tabulab/tabulab/bench/internal/cli"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/solvers"
)

// Main runs the command line and exits. A family whose problem has the name of a built-in one adds
// its solvers to that problem, and needs nothing but that name.
func Main(own ...solvers.Family) { MainWithExperiments(nil, own...) }

// MainWithExperiments is Main with further built-in experiments: every YAML file in experiments, from any
// folder, under its name without the extension. One hides tabulab's experiment of the same name.
func MainWithExperiments(experiments fs.FS, own ...solvers.Family) {
	library, err := spec.NewLibrary(experiments)
	if err != nil {
		fmt.Fprintln(os.Stderr, "tabulab: this program's experiments:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr, withBuiltIn(own), library))
}

// withBuiltIn puts new problems first, so that they are the first to be asked about a file.
func withBuiltIn(own []solvers.Family) []solvers.Family {
	families := builtIn()
	for _, family := range own {
		at := slices.IndexFunc(families, func(f solvers.Family) bool { return f.Problem.Name == family.Problem.Name })
		if at >= 0 {
			families[at].Solvers = append(families[at].Solvers, family.Solvers...)
		} else {
			families = slices.Insert(families, 0, family)
		}
	}
	return families
}
