package main

import (
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"maxcut": main}) }

func TestTheWholeCommandLine(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

func TestTheGuideShowsThisProgram(t *testing.T) {
	program, _ := os.ReadFile("main.go")
	if guide, err := os.ReadFile("../../../docs/new-problem.md"); err != nil || !strings.Contains(string(guide), "```go\n"+string(program)+"```") {
		t.Error("docs/new-problem.md must hold main.go as it is", err)
	}
}
