package bench

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

func TestFaultyFamiliesAreRefusedByName(t *testing.T) {
	solve := func(*solvers.Run, instances.Instance, solvers.Values) error { return nil }
	adding := func(own ...solvers.Solver) solvers.Family {
		return solvers.Family{Problem: instances.Problem{Name: "ccp"}, Solvers: own}
	}
	taking := func(params ...solvers.Param) solvers.Family {
		return adding(solvers.Solver{Name: "own", Solve: solve, Params: params})
	}
	depth := func(value string) solvers.Param {
		return solvers.Param{Name: "depth", Kind: solvers.Int, Min: 1, Max: 9, Default: value}
	}
	other := builtIn()[0].Problem
	other.Summary = "Something else"
	for _, c := range []struct {
		want string
		own  []solvers.Family
	}{
		{"<nil>", []solvers.Family{taking(depth("9"))}},
		{"problem `ccp`: solver `own`: its Solve function is nil", []solvers.Family{adding(solvers.Solver{Name: "own"})}},
		{"problem `new`: its Read function is nil", []solvers.Family{{Problem: instances.Problem{Name: "new"}}}},
		{"problem `ccp`: solver `ts`: it needs a name of its own", []solvers.Family{adding(solvers.Solver{Name: "ts", Solve: solve})}},
		{"problem `ccp`: solver `own`: it needs a name of its own", []solvers.Family{taking(), taking()}},
		{"problem `ccp`: another problem has that name", []solvers.Family{{Problem: other}}},
		{"solver `own`: parameter `depth`: it needs a name of its own", []solvers.Family{taking(depth("1"), depth("2"))}},
		{"solver `own`: parameter `depth`: its default: ", []solvers.Family{taking(depth("10"))}},
		{"solver `own`: parameter `depth`: its default: ", []solvers.Family{taking(depth("0"))}},
	} {
		if _, err := withBuiltIn(c.own); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
