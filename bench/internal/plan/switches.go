package plan

import (
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

// switchesPlaceholder stands for the active parameters of a parameter file.
const switchesPlaceholder = "switches"

func usesSwitches(entry *spec.Algorithm) bool {
	return entry.ParameterFile != nil && slices.Contains(program.Placeholders(entry.Command), switchesPlaceholder)
}

// withSwitches turns the values of a point into switches, in the order of their file. They are
// parameters no more, unless a placeholder also names them.
func (p *Planner) withSwitches(c Config) Config {
	entry := c.entry
	named := program.Placeholders(slices.Concat(entry.Command, entry.Templates(p.Spec.Limits)))
	var switches []string
	c.point = slices.Clone(c.point)
	for _, parameter := range entry.ParameterFile.Parameters {
		at := slices.IndexFunc(c.point, func(a spec.Assignment) bool { return a.Name == parameter.Name })
		if at < 0 {
			continue
		}
		switches = append(switches, parameter.Switch+c.point[at].Text)
		if !slices.Contains(named, parameter.Name) || slices.Contains(runPlaceholders, parameter.Name) {
			c.point = slices.Delete(c.point, at, at+1)
		}
	}
	c.switches = strings.Join(switches, " ")
	return c
}

// Written returns the command and the parameters with which a spec makes this configuration's runs.
func (c Config) Written() (command []string, params []spec.Assignment) {
	return c.spliced(c.entry.Command), c.point
}

// spliced puts the switches into a command, and the arguments of the instance.
func (c Config) spliced(command []string) []string {
	if c.instanceArgs != "" {
		command = program.Splice(command, spec.InstanceArgs, c.instanceArgs)
	}
	if !usesSwitches(c.entry) {
		return command
	}
	return program.Splice(command, switchesPlaceholder, c.switches)
}

// switched gives a program its switches after it is pinned, so that a race reads its files only once.
func (c Config) switched(pinned *program.Program) *program.Program {
	if !usesSwitches(c.entry) && c.instanceArgs == "" {
		return pinned
	}
	switched := *pinned
	switched.Args = c.spliced(pinned.Args)
	return &switched
}
