package plan

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

func (p *Planner) program(config Config, params solvers.Values) (*external.Program, error) {
	entry, at := config.entry, config.at.Key("command")
	program := external.Program{
		Args:   external.ChooseFiles(entry.Command, p.Spec.Dir, params),
		Memory: int64(cmp.Or(entry.Memory, p.Spec.Memory)), Grace: float64(cmp.Or(entry.Grace, p.Spec.Grace, 1)),
	}
	if pinned := p.programs[programKey(at, program.Args)]; pinned != nil {
		return pinned, nil
	}
	if program.Memory > 0 && !external.TreeLimits {
		return nil, p.errorf(config.at, "a `memory` limit needs Linux")
	}
	if entry.Parse != nil {
		program.Patterns = external.Patterns(*entry.Parse)
		if err := p.checkParse(program.Patterns, config.at.Key("parse")); err != nil {
			return nil, err
		}
	}
	var err error
	program.Handling, err = p.handling(config, program.Grace)
	if err != nil {
		return nil, err
	}
	depends := entry.Depends
	if stdin := program.Handling.Stdin; stdin != "" && !strings.Contains(stdin, "{") {
		if !filepath.IsAbs(stdin) {
			stdin = filepath.Join(p.Spec.Dir, stdin)
		}
		info, err := os.Stat(stdin)
		if err != nil || info.IsDir() {
			return nil, p.errorf(p.placeOf(config, "stdin"), "`stdin` names a file, and `%s` is none", program.Handling.Stdin)
		}
		if info.Mode().IsRegular() { // it decides the result, as a script does
			depends = append(slices.Clone(depends), program.Handling.Stdin)
		}
	}
	return p.pin(at, program, depends)
}

func (p *Planner) checkParse(patterns external.Patterns, at strict.Path) error {
	if fault := patterns.Check(); fault != nil {
		return p.locate(at.Key(fault.Key), fault)
	}
	length, err := strconv.Atoi(patterns.Length)
	if patterns.Length != "" && !strings.Contains(patterns.Length, "{") && (err != nil || length < 1 || length > external.MaxLength) {
		return p.errorf(at.Key("length"), "`length` must be a placeholder, or a whole number from 1 to %d", external.MaxLength)
	}
	return nil
}

// placeOf returns where a key that an algorithm may inherit from the spec is written.
func (p *Planner) placeOf(config Config, key string) strict.Path {
	if slices.Contains(p.Spec.Doc.Keys(config.at), key) {
		return config.at.Key(key)
	}
	return strict.At(key)
}

// handling leaves every default at zero, however it is spelled, so that it adds nothing to a checksum.
func (p *Planner) handling(config Config, grace float64) (external.Handling, error) {
	limits := config.entry.Limits.Over(p.Spec.Limits)
	h := external.Handling{
		Stdin: limits.Stdin, SolutionFile: config.entry.SolutionFile, NoTerminal: limits.Terminal != nil && !*limits.Terminal,
	}
	if limits.LateResults == "count" {
		h.LateSeconds = grace
	}
	if limits.ExitCodes != nil {
		codes := slices.Compact(slices.Sorted(slices.Values(limits.ExitCodes)))
		if len(codes) == 0 || codes[0] < 0 || codes[len(codes)-1] > 255 {
			return h, p.errorf(p.placeOf(config, "exit_codes"), "`exit_codes` must list statuses from 0 to 255, such as [0, 10, 20]")
		}
		if !slices.Equal(codes, []int{0}) {
			h.ExitCodes = codes
		}
	}
	signal := "SIG" + strings.TrimPrefix(strings.ToUpper(cmp.Or(limits.StopSignal, "TERM")), "SIG")
	if limits.StopSignal == external.NoSignal {
		signal = external.NoSignal
	}
	if !slices.Contains(external.StopSignals, signal) {
		return h, p.errorf(p.placeOf(config, "stop_signal"), "unknown `stop_signal` `%s`: %s", limits.StopSignal, text.Suggest(signal, external.StopSignals))
	}
	if signal != "SIGTERM" {
		h.StopSignal = signal
	}
	for _, name := range slices.Sorted(maps.Keys(limits.Env)) {
		if name == "" || strings.ContainsAny(name, "=\x00") {
			return h, p.errorf(p.placeOf(config, "env"), "%q cannot name an environment variable; write `env: {NAME: value}`", name)
		}
		if h.Env == nil {
			h.Env = map[string]string{}
		}
		h.Env[name] = limits.Env[name].Text
	}
	return h, nil
}
