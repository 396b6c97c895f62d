// Package draft writes a first spec for a user's own solver, from one short run of it.
package draft

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Draft is what the user has said. Its paths start from the working folder.
type Draft struct {
	Command, Instances []string
	Sense              instances.Sense // may be empty
	Pattern            string          // likewise
	Time               spec.Seconds
	Dir                string // of the spec's file
}

// IsSpec tells a spec's name from an instance's.
func IsSpec(path string) bool { return slices.Contains([]string{".yaml", ".yml"}, filepath.Ext(path)) }

// Try makes the run, says what it has read, and returns the spec.
func (d Draft) Try(ctx context.Context, cat *catalogue.Catalogue, log io.Writer) ([]byte, error) {
	d.placeInstance()
	job, run, err := d.trial(ctx, cat, log)
	if err != nil {
		return nil, err
	}
	var values []float64
	switch {
	case run.Status == study.OK && d.Sense == "": // its trace only holds what fell
	case run.Status == study.OK:
		fmt.Fprintf(log, "read the objective %s from its output\n", text.Number(*run.Objective))
	case run.Status == study.Crashed || run.Status == study.OutOfMemory || d.Pattern != "":
		return nil, fmt.Errorf("the trial on %s failed (%s: %s)%s", job.Instance.Name, run.Status, run.Message, endOf(run.Log))
	default:
		found, err := readObjective(run.Log)
		if err != nil {
			return nil, fmt.Errorf("%w%s", err, endOf(run.Log))
		}
		d.Pattern, values = found.pattern, found.values
		found.explain(log)
	}
	if d.Sense == "" {
		if d.Sense = senseOf(values); d.Sense == "" {
			return nil, errors.New("the output does not show whether lower or higher is better; add --minimize or --maximize")
		}
		fmt.Fprintf(log, "its values go one way, so the spec says `sense: %s`\n", d.Sense)
	}
	if !d.uses("{seed}") {
		fmt.Fprintln(log, "the command has no {seed}, so the spec makes one run on each instance")
	}
	return d.yaml(), nil
}

func (d Draft) uses(placeholder string) bool {
	return strings.Contains(strings.Join(d.Command, " "), placeholder)
}

// placeInstance puts {instance} where the command names one of the files, or else at its end.
func (d *Draft) placeInstance() {
	if d.Command = slices.Clone(d.Command); len(d.Command) == 1 && strings.Contains(d.Command[0], " ") {
		if _, err := os.Stat(d.Command[0]); err != nil { // it was given in quotes
			d.Command = strings.Fields(d.Command[0])
		}
	}
	if d.uses("{instance}") || d.uses("{stem}") {
		return
	}
	for _, pattern := range d.Instances {
		for _, file := range spec.MatchFiles(".", pattern) {
			if at := slices.IndexFunc(d.Command, func(arg string) bool { return filepath.Clean(arg) == file }); at > 0 {
				d.Command[at] = "{instance}"
				return
			}
		}
	}
	d.Command = append(d.Command, "{instance}")
}

// trial runs the first instance. Without a sense, it keeps the log all the same.
func (d Draft) trial(ctx context.Context, cat *catalogue.Catalogue, log io.Writer) (plan.Job, runner.Outcome, error) {
	d.Sense = cmp.Or(d.Sense, instances.Minimize)
	var whole *plan.Plan
	s, err := spec.Decode(&text.File{Path: "new.yaml", Data: d.yaml()}, d.Dir)
	if err == nil {
		whole, err = plan.Build(s, cat, plan.Options{Seeds: 1})
	}
	if err != nil { // the user has not seen the spec, so its lines say nothing
		return plan.Job{}, runner.Outcome{}, errors.New(regexp.MustCompile(`(?m)^new\.yaml:\d*:? ?`).ReplaceAllString(err.Error(), ""))
	}
	job := whole.Jobs[0]
	fmt.Fprintf(log, "trying `%s` on %s, for up to %s s\n", strings.Join(d.Command, " "), job.Instance.Name, text.Number(float64(d.Time)))
	repeater := (&runner.Runner{Catalogue: cat}).NewRepeater()
	defer repeater.Close()
	run, err := repeater.Try(ctx, job)
	return job, run, err
}

// label names the solver, and not its interpreter.
func (d Draft) label() string {
	at := slices.IndexFunc(d.Command, func(arg string) bool {
		info, err := os.Stat(arg)
		return err == nil && info.Mode().IsRegular() && !(arg == d.Command[0] && filepath.IsAbs(arg))
	})
	return catalogue.Stem(d.Command[max(0, at)])
}

func endOf(log string) string {
	const mostLines = 8
	lines := strings.Split(strings.TrimSpace(log), "\n")
	if lines[0] == "" {
		return "; it printed nothing"
	}
	return "; its output ended with:\n  " + strings.Join(lines[max(0, len(lines)-mostLines):], "\n  ")
}

func (d Draft) yaml() []byte {
	list := func(items []string) string {
		var quoted []string
		for _, item := range items {
			quoted = append(quoted, strconv.Quote(item))
		}
		return "[" + strings.Join(quoted, ", ") + "]"
	}
	var out bytes.Buffer
	out.WriteString("# Run with `tabulab run FILE`.\nversion: 1\n")
	from, _ := filepath.Abs(d.Dir) // fails only without a working folder
	here, _ := filepath.Abs(".")
	if back, err := filepath.Rel(from, here); err == nil && back != "." {
		fmt.Fprintf(&out, "dir: %q\n", filepath.ToSlash(back))
	}
	var paths []string
	for _, path := range d.Instances {
		paths = append(paths, "{path: "+strconv.Quote(filepath.ToSlash(path))+"}")
	}
	fmt.Fprintf(&out, "problem: custom\nsense: %s\ninstances: [%s]\nbudget: {time: %ss}\nseeds: %d\n", d.Sense, strings.Join(paths, ", "),
		text.Number(float64(d.Time)), map[bool]int{false: 1, true: 5}[d.uses("{seed}")])
	fmt.Fprintf(&out, "algorithms:\n  - label: %q\n    command: %s\n", d.label(), list(d.Command))
	if d.Pattern != "" {
		fmt.Fprintf(&out, "    parse: {objective: '%s'}\n", strings.ReplaceAll(d.Pattern, "'", "''"))
	}
	out.WriteString("    # To compare settings, put {k} into the command, and add:\n    # grid: {k: [1, 2, 3]}\n")
	return out.Bytes()
}
