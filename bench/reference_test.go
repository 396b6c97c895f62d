package bench

import (
	"encoding/json"
	"flag"
	"fmt"
	"iter"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

var update = flag.Bool("update-reference", false, "write docs/parameters.md anew")

func TestTheReferenceIsCurrent(t *testing.T) {
	page := "# Reference\n\n`make reference` writes this page from the declarations in the code.\n"
	for _, part := range [][3]string{
		{"Keys of a spec", "This is `tabulab schema` in outline. [Specs](spec.md) gives the rules behind the keys.", keys(t)},
		{"Tables, figures, claims and metrics", "This is `tabulab list reports`: each kind with its own keys. " +
			"[Statistics](statistics.md) has the definitions.", output(t, "list", "reports")},
		{"Commands", "This is each command's `--help`, without the examples. All take `--data` and `--verbose`.", usages(t)},
		{"Solvers", "This is `tabulab list solvers`: each solver with its units, and each parameter with its default. " +
			"[Problems and solvers](solvers.md) describes the methods.", output(t, "list", "solvers")},
	} {
		page += fmt.Sprintf("\n## %s\n\n%s\n\n```text\n%s\n```\n", part[0], part[1], strings.TrimSpace(part[2]))
	}
	if *update {
		if err := os.WriteFile("../docs/parameters.md", []byte(page), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if page != pages(t)["../docs/parameters.md"] {
		t.Error("docs/parameters.md is out of date; run `make reference`")
	}
}

// forms returns a schema, and those that may stand for it or for its items.
func forms(s *strict.Schema) (all []*strict.Schema) {
	if s == nil {
		return nil
	}
	for _, inner := range append([]*strict.Schema{s.Items, s.Others}, s.AnyOf...) {
		all = append(all, forms(inner)...)
	}
	return append(all, s)
}

// keys outlines the schema. A group of keys is given once, and those of a kind are left to the list of kinds.
func keys(t *testing.T) string {
	var schema strict.Schema
	if err := json.Unmarshal([]byte(output(t, "schema")), &schema); err != nil || schema.Properties["budget"].Properties["stall"] == nil {
		t.Fatal("the schema lacks budget.stall", err)
	}
	ofAKind, given := regexp.MustCompile(`^[a-z_-]+(, [a-z_-]+)*: `), map[string]string{}
	var outline func(s *strict.Schema, path []string) string
	outline = func(s *strict.Schema, path []string) (lines string) {
		own, indent := map[string]*strict.Schema{}, strings.Repeat("  ", len(path))
		for _, form := range forms(s) {
			maps.Copy(own, form.Properties)
		}
		names := slices.Sorted(maps.Keys(own))
		if first := given[fmt.Sprint(names)]; first != "" && names != nil {
			return indent + "(" + strings.Join(names, ", ") + ": as under " + first + ")\n"
		}
		given[fmt.Sprint(names)] = strings.Join(path, ".")
		for _, name := range names {
			help := own[name].Description
			if help == "" {
				t.Errorf("the key %s lacks its help text", name)
			} else if own[name].Enum != nil {
				help += " (" + strings.Join(own[name].Enum, ", ") + ")"
			}
			inner := outline(own[name], append(path[:len(path):len(path)], name))
			if inner != "" || !ofAKind.MatchString(help) {
				lines += indent + name + ": " + help + "\n" + inner
			}
		}
		return lines
	}
	return outline(&schema, nil)
}

// commands yields the words of each command, and its help.
func commands(t *testing.T, parent ...string) iter.Seq2[[]string, string] {
	return func(yield func([]string, string) bool) {
		help := output(t, append(slices.Clone(parent), "--help")...)
		list := regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`).FindStringSubmatch(help)
		if !yield(parent, help) || list == nil {
			return
		}
		for line := range strings.Lines(list[1]) {
			if name := strings.Fields(line)[0]; name != "help" {
				commands(t, append(slices.Clone(parent), name)...)(yield)
			}
		}
	}
}

func usages(t *testing.T) (all string) {
	parts := regexp.MustCompile(`(?s)^(.*?)\n\nUsage:\n  (.*?)\n.*?\nFlags:\n(.*?\n)\n`)
	ofNoUse := regexp.MustCompile(`(?m)^ +-h, --help.*\n|(?:(at a time) \(default \d+\))`) // that default is this machine's
	for command, help := range commands(t) {
		if len(command) > 0 && command[0] != "completion" && !strings.Contains(help, "Available Commands:") {
			found := parts.FindStringSubmatch(help)
			all += found[2] + "\n  " + strings.ReplaceAll(found[1], "\n", "\n  ") + "\n" + ofNoUse.ReplaceAllString(found[3], "$1") + "\n"
		}
	}
	return all
}
