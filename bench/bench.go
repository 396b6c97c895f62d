package bench

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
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
		refuse(fmt.Errorf("this program's experiments: %w", err))
	}
	families, err := withBuiltIn(own)
	if err != nil {
		refuse(fmt.Errorf("this program's %w", err))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr, &catalogue.Catalogue{Families: families, Users: own}, library))
}

// withBuiltIn checks a program's families and adds them. New problems come first, so that they are
// the first to be asked about a file.
func withBuiltIn(own []solvers.Family) ([]solvers.Family, error) {
	families := builtIn()
	for _, family := range own {
		p := family.Problem
		at := slices.IndexFunc(families, func(f solvers.Family) bool { return f.Problem.Name == p.Name })
		if at < 0 {
			families, at = slices.Insert(families, 0, solvers.Family{Problem: p}), 0
		}
		known := families[at].Problem
		if p.Read != nil && (cmp.Or(p.Summary, known.Summary) != known.Summary || cmp.Or(p.Sense, known.Sense) != known.Sense) {
			return nil, fmt.Errorf("problem `%s`: another problem has that name; to add solvers to that one, give nothing but its name", p.Name)
		}
		families[at].Solvers = slices.Concat(families[at].Solvers, family.Solvers)
		if err := families[at].Check(); err != nil {
			return nil, err
		}
	}
	return families, nil
}

func refuse(err error) {
	fmt.Fprintln(os.Stderr, "tabulab:", err)
	os.Exit(2)
}
