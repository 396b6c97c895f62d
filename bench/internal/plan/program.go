package plan

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

func (p *Planner) pinCommand(config Config, params solvers.Values) (*program.Program, error) {
	entry, at := config.entry, config.at.Key("command")
	command := program.Program{
		Args:   program.ChooseFiles(entry.Command, p.Spec.Dir, params),
		Memory: int64(cmp.Or(entry.Memory, p.Spec.Memory)), Grace: float64(cmp.Or(entry.Grace, p.Spec.Grace, 1)),
	}
	if pinned := p.programs[programKey(at, command.Args)]; pinned != nil {
		return pinned, nil
	}
	if command.Memory > 0 && !supervise.TreeLimits {
		return nil, p.doc.Errorf(config.at, "a `memory` limit needs Linux")
	}
	if entry.Parse != nil {
		command.Patterns = output.Patterns(*entry.Parse)
		if err := p.checkParse(command.Patterns, config.at.Key("parse")); err != nil {
			return nil, err
		}
	}
	var err error
	command.Handling, err = p.handling(config, command.Grace)
	if err != nil {
		return nil, err
	}
	depends := entry.Depends
	if stdin := command.Handling.Stdin; stdin != "" && !strings.Contains(stdin, "{") {
		info, err := os.Stat(spec.Resolve(p.Spec.Dir, stdin))
		if err != nil || info.IsDir() {
			return nil, p.doc.Errorf(p.placeOf(config, "stdin"), "`stdin` names a file, and `%s` is none", command.Handling.Stdin)
		}
		if info.Mode().IsRegular() { // it decides the result, as a script does
			depends = append(slices.Clone(depends), command.Handling.Stdin)
		}
	}
	return p.pin(at, command, depends)
}

func (p *Planner) checkParse(patterns output.Patterns, at strict.Path) error {
	if fault := patterns.Check(); fault != nil {
		return p.doc.Locate(at.Key(fault.Key), fault)
	}
	length, err := strconv.Atoi(patterns.Length)
	if patterns.Length != "" && !strings.Contains(patterns.Length, "{") && (err != nil || length < 1 || length > output.MaxLength) {
		return p.doc.Errorf(at.Key("length"), "`length` must be a placeholder, or a whole number from 1 to %d", output.MaxLength)
	}
	return nil
}

// placeOf returns where a key that an algorithm may inherit from the spec is written.
func (p *Planner) placeOf(config Config, key string) strict.Path {
	if slices.Contains(p.doc.Keys(config.at), key) {
		return config.at.Key(key)
	}
	return strict.At(key)
}

// handling leaves every default at zero, however it is spelled, so that it adds nothing to a checksum.
func (p *Planner) handling(config Config, grace float64) (program.Handling, error) {
	limits := config.entry.Limits.Over(p.Spec.Limits)
	h := program.Handling{
		Stdin: limits.Stdin, SolutionFile: config.entry.SolutionFile, NoTerminal: limits.Terminal != nil && !*limits.Terminal,
	}
	if limits.LateResults == "count" {
		h.LateSeconds = grace
	}
	if limits.ExitCodes != nil {
		codes := slices.Compact(slices.Sorted(slices.Values(limits.ExitCodes)))
		if len(codes) == 0 || codes[0] < 0 || codes[len(codes)-1] > 255 {
			return h, p.doc.Errorf(p.placeOf(config, "exit_codes"), "`exit_codes` must list statuses from 0 to 255, such as [0, 10, 20]")
		}
		if !slices.Equal(codes, []int{0}) {
			h.ExitCodes = codes
		}
	}
	signal := "SIG" + strings.TrimPrefix(strings.ToUpper(cmp.Or(limits.StopSignal, "TERM")), "SIG")
	if limits.StopSignal == program.NoSignal {
		signal = program.NoSignal
	}
	if !slices.Contains(program.StopSignals, signal) {
		return h, p.doc.Errorf(p.placeOf(config, "stop_signal"), "unknown `stop_signal` `%s`: %s",
			limits.StopSignal, text.Suggest(signal, program.StopSignals))
	}
	if signal != "SIGTERM" {
		h.StopSignal = signal
	}
	for _, name := range slices.Sorted(maps.Keys(limits.Env)) {
		if name == "" || strings.ContainsAny(name, "=\x00") {
			return h, p.doc.Errorf(p.placeOf(config, "env"), "%q cannot name an environment variable; write `env: {NAME: value}`", name)
		}
		if h.Env == nil {
			h.Env = map[string]string{}
		}
		h.Env[name] = limits.Env[name].Text
	}
	return h, nil
}
