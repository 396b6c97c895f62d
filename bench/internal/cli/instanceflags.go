package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers/formula"
)

// instanceFlags say how to read an instance that the command line names.
type instanceFlags struct {
	problem  string
	settings []string
}

func (f *instanceFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.settings, "set", nil, "an instance option, as NAME=VALUE")
	cmd.Flags().StringVar(&f.problem, "problem", "", "the file's problem, where its content does not tell")
}

// splitPairs reads the values of a NAME=VALUE flag.
func splitPairs(flag string, pairs []string) ([][2]string, error) {
	var split [][2]string
	seen := map[string]bool{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		if !ok || seen[name] {
			return nil, fmt.Errorf("%s %s: expected NAME=VALUE, and each name once", flag, pair)
		}
		seen[name], split = true, append(split, [2]string{name, value})
	}
	return split, nil
}

func parseOptions(settings []string) (instances.Options, error) {
	pairs, err := splitPairs("--set", settings)
	options := instances.Options{}
	for _, pair := range pairs {
		if options[pair[0]], err = formula.Eval(pair[1], nil); err != nil {
			return nil, fmt.Errorf("--set %s: expected a number, found `%s`", pair[0], pair[1])
		}
	}
	return options, err
}

// openInstance reads a file, or else the catalogue's instance of that name.
func (a *app) openInstance(name string, flags instanceFlags) (opened catalogue.Opened, err error) {
	options, err := parseOptions(flags.settings)
	if err != nil {
		return opened, err
	}
	info, statErr := os.Stat(name)
	switch set, found := a.catalogue.Find(name); {
	case !found && os.IsNotExist(statErr):
		err = fmt.Errorf("%s: no such file, and no set has an instance of that name; `tabulab instances info SET` lists a set's names", name)
	case !found || statErr == nil && !info.IsDir():
		opened, err = a.catalogue.OpenFile(name, flags.problem, options)
	case len(set.Members) > 1:
		err = fmt.Errorf("%s is a set of %d instances; name one of them, such as %s", name, len(set.Members), set.Members[0].Name)
	default:
		opened, err = a.catalogue.OpenMember(set, set.Members[0], options)
	}
	a.lab.Warn(opened.Warnings...)
	return opened, err
}
