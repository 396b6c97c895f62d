package bench

import (
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"strings"

	"github.com/creack/pty"
	"github.com/mattn/go-runewidth"
	"github.com/rogpeppe/go-internal/testscript"
)

var overwritten = regexp.MustCompile(`.*\r|\x1b\[[0-9;]*[A-Za-z]`)

// terminal COLUMNS ARGS... runs tabulab on a terminal, and gives what stays on it as stdout. That must fit 30 lines, or with ! must not.
func terminal(ts *testscript.TestScript, negated bool, args []string) {
	columns, err := strconv.Atoi(args[0])
	ts.Check(err)
	cmd := exec.Command("tabulab", args[1:]...)
	cmd.Dir, cmd.Env = ts.MkAbs("."), []string{"PATH=" + ts.Getenv("PATH"), "HOME=" + ts.Getenv("HOME")}
	screen, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 30, Cols: uint16(columns)})
	ts.Check(err)
	defer screen.Close()
	written, _ := io.ReadAll(screen) // Linux ends it with an error
	_ = cmd.Wait()                   // the script reads a failure off the screen
	shown := overwritten.ReplaceAllString(strings.ReplaceAll(string(written), "\r\n", "\n"), "")
	_, err = io.WriteString(ts.Stdout(), shown)
	ts.Check(err)
	lines, widest := strings.Count(shown, "\n"), 0
	for line := range strings.Lines(shown) {
		widest = max(widest, runewidth.StringWidth(line))
	}
	if fits := lines <= 30 && widest <= columns; fits == negated {
		ts.Fatalf("%d lines, of up to %d columns", lines, widest)
	}
}
