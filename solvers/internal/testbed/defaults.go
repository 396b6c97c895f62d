package testbed

import (
	"fmt"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// Defaults returns the parameters of a run that sets none.
func Defaults(solver solvers.Solver, instance instances.Instance) (values solvers.Values, err error) {
	values = solvers.Values{}
	for _, param := range solver.Params {
		if param.Optional {
			continue
		}
		if values[param.Name], err = param.DefaultOn(instance.Facts()); err != nil {
			return nil, fmt.Errorf("the default of `%s`: %w", param.Name, err)
		}
	}
	return values, nil
}
