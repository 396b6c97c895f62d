package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// mayImport gives, for each top-level folder, the others that it may import.
var mayImport = map[string][]string{
	"instances":   {},
	"solvers":     {"instances"},
	"reports":     {"instances", "solvers"},
	"experiments": {},
	"bench":       {"instances", "solvers", "reports", "experiments"},
	".":           {"bench"},
}

// layers orders the packages of a folder. Each may import only those on a later line.
var layers = map[string][]string{
	"reports": {
		"reports",
		"page results",
		"document",
		"figures",
		"claims",
		"tables",
		"layout",
		"analysis table chart",
		"study",
		"stats words atomicfile",
	},
	"bench": {
		"maxcut certify",
		"bench",
		"cli",
		"experiment",
		"tuning slurm evidence versions draft",
		"resume",
		"legacy runner",
		"plan",
		"listing",
		"spec catalogue supervise scripts",
		"program",
		"output progress race duel store strict observe cores",
		"footprint",
	},
	"solvers/ccp": {
		"ccp",
		"paper anneal",
		"sized",
		"state",
	},
}

// layerOf returns a package's line in layers, or -1.
func layerOf(folder, pkg string) int {
	return slices.IndexFunc(layers[folder], func(line string) bool { return slices.Contains(strings.Fields(line), path.Base(pkg)) })
}

func checkLayers(t *testing.T, file, imported string) {
	from := path.Dir(file)
	for folder := range layers {
		if !strings.HasPrefix(from+"/", folder+"/") || !strings.HasPrefix(imported+"/", folder+"/") {
			continue
		}
		if above, below := layerOf(folder, from), layerOf(folder, imported); above < 0 || below <= above {
			t.Errorf("%s must not import %s: see the layers of %s", file, imported, folder)
		}
	}
}

// generic lists the packages below instances and solvers that belong to no one problem.
var generic = []string{"instances", "instances/text", "solvers", "solvers/formula", "solvers/tabu"}

func TestImportDirections(t *testing.T) {
	checked := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		checked++
		for _, spec := range file.Imports {
			checkImport(t, filepath.ToSlash(path), strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatal(checked, err)
	}
}

func checkImport(t *testing.T, file, imported string) {
	from, _, _ := strings.Cut(filepath.ToSlash(filepath.Dir(file)), "/")
	inner, ours := strings.CutPrefix(imported, "github.com/tabulab/tabulab/")
	to, _, _ := strings.Cut(inner, "/")
	isProblem := ours && (to == "instances" || to == "solvers") && !slices.Contains(generic, inner)
	if ours {
		checkLayers(t, file, inner)
	}
	switch {
	case mayImport[from] == nil:
		t.Errorf("%s lies outside the five top-level folders", file)
	case ours && to != from && !slices.Contains(mayImport[from], to):
		t.Errorf("%s must not import %s", file, imported)
	case isProblem && (from == "bench" || from == "reports") && file != "bench/builtin.go":
		t.Errorf("%s must not know the problem %s", file, imported)
	case from == "reports" && (imported == "os/exec" || imported == "net/http"):
		t.Errorf("%s must neither run nor fetch anything", file)
	}
}
