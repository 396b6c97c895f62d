package plan

import (
	"cmp"

	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/solvers"
)

func (p *Planner) program(config Config, params solvers.Values) (*external.Program, error) {
	entry, at := config.entry, config.at.Key("command")
	program := external.Program{
		Args:   external.ChooseFiles(entry.Command, p.Spec.Dir, params),
		Memory: int64(cmp.Or(entry.Memory, p.Spec.Memory)), Grace: float64(cmp.Or(entry.Grace, p.Spec.Grace, 1)),
	}
	if program.Memory > 0 && !external.TreeLimits {
		return nil, p.errorf(config.at, "a `memory` limit needs Linux")
	}
	if parse := entry.Parse; parse != nil && p.programs[programKey(at, program.Args)] == nil {
		program.Patterns = external.Patterns(*parse)
		for _, pattern := range [][2]string{{"objective", parse.Objective}, {"solution", parse.Solution}, {"iterations", parse.Iterations}, {"evaluations", parse.Evaluations}} {
			if _, err := external.Compile(pattern[1]); err != nil {
				return nil, p.locate(config.at.Key("parse").Key(pattern[0]), err)
			}
		}
	}
	return p.pin(at, program, entry.Depends)
}
