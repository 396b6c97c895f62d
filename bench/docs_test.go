package bench

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/cli"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("../docs/*.md")
	content := map[string]string{}
	for _, path := range append(paths, "../README.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		content[path] = string(page)
	}
	return content
}

var codeBlock = regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)^```")

// needs matches the line that starts a recipe: its programs, and perhaps a module of the last one.
var needs = regexp.MustCompile("(?m)^Needs (`.*?`)(?: with `(\\w+)`)?\\.$")

// examples returns the pages by name. Each section that says what it needs stands on its own, unless the page's opening does so.
func examples(t *testing.T) map[string]string {
	parts := map[string]string{}
	for path, page := range pages(t) {
		name := filepath.Base(path)
		for i, section := range strings.Split(page, "\n## ") {
			if i > 0 && needs.MatchString(section) {
				parts[fmt.Sprint(name, "-", i)] = section
			} else {
				parts[name] += section + "\n"
			}
		}
	}
	return parts
}

// lacking names something that a recipe needs and this machine lacks.
func lacking(recipe string) string {
	line := needs.FindStringSubmatch(recipe)
	if line == nil {
		return ""
	}
	program := ""
	for _, quoted := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(line[1], -1) {
		program = quoted[1]
		if _, err := exec.LookPath(program); err != nil {
			return program
		}
	}
	if module := line[2]; module != "" && exec.Command(program, "-c", "import "+module).Run() != nil {
		return module
	}
	return ""
}

// TestTheExamplesOfTheDocs runs each page in a folder of its own. A block whose language is followed
// by a file name is that file. In a console block, a line that starts with "$ " is a command, and the
// words of every other line must appear in its output. Blocks marked sh are not run.
func TestTheExamplesOfTheDocs(t *testing.T) {
	params := scriptParams()
	params.Dir = t.TempDir()
	for name, page := range examples(t) {
		var script, files strings.Builder
		if missing := lacking(page); missing != "" && os.Getenv("TABULAB_TEST_RECIPES") != "" {
			t.Errorf("%s needs %s", name, missing)
		} else if missing != "" {
			fmt.Fprintf(&script, "skip 'needs %s'\n", missing)
		}
		for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
			if block[2] != "" {
				fmt.Fprintf(&files, "-- %s --\n%s", block[2], block[3])
			}
			if block[1] == "python" {
				script.WriteString("[!exec:python3] skip 'needs python3'\n")
			}
			for line := range strings.Lines(block[3]) {
				quoted := strings.ReplaceAll(strings.TrimSpace(line), "'", "''")
				if command, isCommand := strings.CutPrefix(quoted, "$ "); isCommand && block[1] == "console" {
					fmt.Fprintf(&script, "exec sh -c '%s'\n", command)
				} else if block[1] == "console" {
					fmt.Fprintf(&script, "stdout '%s'\n", strings.Join(strings.Fields(regexp.QuoteMeta(quoted)), " +"))
				}
			}
		}
		if script.Len() == 0 {
			continue
		}
		archive := "[!unix] skip 'needs a shell'\n" + script.String() + files.String()
		if err := os.WriteFile(filepath.Join(params.Dir, name+".txtar"), []byte(archive), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if testing.Short() {
		t.Skip("the examples take some seconds")
	}
	testscript.Run(t, params)
}

func TestLinksLeadSomewhere(t *testing.T) {
	all, notInAnchor := pages(t), regexp.MustCompile(`[^\pL\pN\n -]`)
	for path, page := range all {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]*)(?:#(.*?))?\)`).FindAllStringSubmatch(page, -1) {
			target := filepath.Join(filepath.Dir(path), cmp.Or(link[1], filepath.Base(path)))
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			}
			headings := strings.Join(regexp.MustCompile(`(?m)^#+ .*\n`).FindAllString(all[filepath.ToSlash(target)], -1), "")
			anchors := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(headings), ""), " ", "-")
			if link[2] != "" && !slices.Contains(strings.Fields(anchors), "-"+link[2]) {
				t.Errorf("%s: %s has no heading %s", path, target, link[2])
			}
		}
	}
}

func output(t *testing.T, args ...string) string {
	var out bytes.Buffer
	if status := cli.Run(t.Context(), args, &out, &out, &catalogue.Catalogue{Families: builtIn()}, spec.Library{}); status != 0 {
		t.Fatalf("%v: %s", args, out.String())
	}
	return out.String()
}

func TestEveryCommandHasAnExampleAndCompletes(t *testing.T) {
	for command, help := range commands(t) {
		if !strings.Contains(help, "Examples:") {
			t.Errorf("%v has no example", command)
		}
	}
	if got := output(t, "__complete", "run", "quicks"); !strings.HasPrefix(got, "quickstart") {
		t.Errorf("completion offers %q", got)
	}
}
