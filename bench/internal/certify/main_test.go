package main

import (
	"os"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/cli"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers"
	knapsacksolvers "github.com/tabulab/tabulab/solvers/knapsack"
)

// By hand, the best two of the items 7, 5 and 3 are worth 12.
func TestOnlyABetterSolutionOfAListedInstanceIsCertified(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, content string) { must(0, os.WriteFile(name, []byte(content), 0o666)) }
	write("sack.txt", "1\n3 1 0\n7 5 3\n2 2 2\n4\n")
	write("s.yaml", "{instances: [sack.txt], algorithms: [ts], budget: {iterations: 20}, figures: []}")
	var said strings.Builder
	families := []solvers.Family{{Problem: knapsack.Problem(), Solvers: knapsacksolvers.Solvers()}}
	if cli.Run(t.Context(), strings.Fields("run s.yaml --out out"), &said, &said,
		&catalogue.Catalogue{Families: families}, must(spec.NewLibrary(nil))) != 0 {
		t.Fatal(&said)
	}
	defer func(args []string) { os.Args = args }(os.Args)
	os.Args = []string{"certify", "certificates.txt", "out"}
	for _, c := range []struct{ listed, held, want string }{
		{"sack", "z 1 old\n", "sack 12 "}, {"sack", "sack 11 old\n", "sack 12 "},
		{"sack", "sack 12 old\n", "sack 12 old"}, {"other", "z 1 old\n", "z 1 old"},
	} {
		write("catalogue.csv", "set,"+c.listed+"\n")
		write("certificates.txt", c.held)
		main()
		if got := string(must(os.ReadFile("certificates.txt"))); !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
