package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// orderedPackages are those in which a file needs only the files before it.
var orderedPackages = []string{
	"bench/internal/listing", "bench/internal/plan", "bench/internal/tuning", "reports/internal/analysis", "solvers/formula",
}

// needs gives, for each file of a package, the other files that it needs and a name that shows it.
func needs(t *testing.T, dir string) map[string]map[string]string {
	set := token.NewFileSet()
	paths, _ := filepath.Glob(dir + "/*.go")
	var files []*ast.File
	for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		file, err := parser.ParseFile(set, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
	_, _ = (&types.Config{Error: func(error) {}}).Check(dir, set, files, info) // imports stay unknown, and do not matter here
	needed := map[string]map[string]string{}
	for use, object := range info.Uses {
		from, to := set.Position(use.Pos()).Filename, set.Position(object.Pos()).Filename
		if needed[from] == nil {
			needed[from] = map[string]string{}
		}
		if to != "" && to != from {
			needed[from][to] = use.Name
		}
	}
	return needed
}

func TestFilesCallEachOtherInNoCircle(t *testing.T) {
	for _, dir := range orderedPackages {
		needed, done := needs(t, dir), map[string]bool{}
		var visit func(chain []string, file string)
		visit = func(chain []string, file string) {
			if at := slices.Index(chain, file); at >= 0 {
				t.Errorf("a circle: %v, and back for %s", chain[at:], needed[chain[len(chain)-1]][file])
			} else if !done[file] {
				for _, next := range slices.Sorted(maps.Keys(needed[file])) {
					visit(append(chain, file), next)
				}
				done[file] = true
			}
		}
		for _, file := range slices.Sorted(maps.Keys(needed)) {
			visit(nil, file)
		}
		if len(done) < 2 {
			t.Errorf("%s has no files to order", dir)
		}
	}
}

// sources visits each line of each Go file.
func sources(t *testing.T, visit func(path string, number int, line string)) {
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		content, err := os.ReadFile(path)
		for at, line := range strings.Split(string(content), "\n") {
			visit(filepath.ToSlash(path), at+1, line)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoLineIsLong(t *testing.T) {
	sources(t, func(path string, number int, line string) {
		if utf8.RuneCountInString(line) > 140 {
			t.Errorf("%s:%d passes 140 columns", path, number)
		}
	})
}

func TestOneFileReadsTheClockOfABudget(t *testing.T) {
	reads := regexp.MustCompile(`(\bb|[bB]udget(\(\))?)\.(WorkRate|WallClock)\b`)
	sources(t, func(path string, number int, line string) {
		if reads.MatchString(line) && path != "solvers/budget.go" && !strings.HasSuffix(path, "_test.go") {
			t.Errorf("%s:%d: ask a method of solvers.Budget instead", path, number)
		}
	})
}
