//go:build amd64 || arm64

package observe

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := cmp.Or(errs...); err != nil {
		t.Fatal(err)
	}
}

func write(path, content string) error {
	return cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666))
}

// The rules are those of docs/evidence.md.
func TestAJournalTellsInputsFromOutputs(t *testing.T) {
	uses := map[string]use{"read": reads, "exec": executes, "open": mayWrite, "write": writes, "make": makes}
	// Paths start from the spec's folder p, a link to real. A ? marks an input that was missing, and > what was written.
	for steps, want := range map[string]string{
		"read a, read none, read sub, read ../real/a, read ./sub//b":          "a none? sub/b",
		"read deep/../b, read deep/c":                                         "deep/c sub/b",
		"read a, write a, write new, read new":                                ">a >new",
		"open a, open sub/b, edit sub/b":                                      ">sub/b a",
		"read none, edit none, read none":                                     "none?",
		"make sub, read sub/b, read new/x/y, make new, read new/z":            ">new sub/b",
		"write ../scratch/x, read ../scratch/y, read ../scratch/link":         "a",
		"read __pycache__/a.pyc, read hsperfdata_u/1, read ../tmp/free":       "",
		"read ../tmp/there, read ../tmp/sub/none":                             "../tmp/sub/none? ../tmp/there",
		"read /etc/passwd, write /dev/null, exec /bin/sh, read /bin/gzip":     "",
		"exec /bin/gzip, read /bin/gzip, exec /bin/none, exec /proc/self/exe": "/bin/gzip",
		"exec script, read script":                                            "a script",
		"read script, read elf32":                                             "elf32 script",
		"exec elf32":                                                          "blind elf32",
	} {
		if _, err := os.Stat("/bin/gzip"); err != nil && strings.Contains(want, "gzip") { // it stands for an installed solver
			continue
		}
		root, _ := filepath.EvalSymlinks(t.TempDir())
		dir := root + "/p"
		for name, content := range map[string]string{
			"real/a": "", "real/sub/b": "", "real/sub/in/c": "", "real/script": "#! " + dir + "/a -x\n", "real/elf32": "\x7fELF\x01",
			"scratch/y": "", "tmp/there": "",
		} {
			must(t, write(root+"/"+name, content))
		}
		must(t, os.Symlink("real", dir), os.Symlink("sub/in", dir+"/deep"), os.Symlink(dir+"/a", root+"/scratch/link"))
		t.Setenv("TMPDIR", root+"/tmp")
		j := newJournal(dir, root+"/scratch")
		for step := range strings.SplitSeq(steps, ", ") {
			verb, path, _ := strings.Cut(step, " ")
			if !filepath.IsAbs(path) {
				path = dir + "/" + path
			}
			if verb == "edit" {
				must(t, write(path, "edited"))
			} else {
				j.note(path, uses[verb])
			}
		}
		seen := j.close(&systemFiles{targets: map[string]string{}, starts: map[string][]byte{}})
		var words []string
		short := strings.NewReplacer(dir+"/", "", root, "..").Replace
		for _, input := range seen.Inputs {
			words = append(words, short(input.Path)+map[int64]string{0: "?"}[input.Stamp.Modified])
		}
		for _, path := range seen.Written {
			words = append(words, ">"+short(path))
		}
		if seen.Blind != "" {
			words = append(words, "blind")
		}
		if slices.Sort(words); strings.Join(words, " ") != want {
			t.Errorf("%s: %q, want %q", steps, words, want)
		}
	}
}

func TestOnlyACacheFromEarlierInTheSameSecondIsHidden(t *testing.T) {
	dir := t.TempDir()
	source, cache := dir+"/m.py", dir+"/__pycache__/m.cpython-312.pyc"
	must(t, write(source, ""), write(cache, ""), os.Chtimes(cache, time.Time{}, time.UnixMilli(5500)))
	for edited, want := range map[int64]bool{5400: false, 5500: false, 5600: true, 6100: false} {
		if must(t, os.Chtimes(source, time.Time{}, time.UnixMilli(edited))); isOutdatedCache(cache) != want {
			t.Errorf("edited at %d ms: want %v", edited, want)
		}
	}
}

func TestTheFlagsOfAnOpenTellItsUse(t *testing.T) {
	for flags, want := range map[uint64]use{
		unix.O_RDONLY | unix.O_CLOEXEC: reads, unix.O_RDWR: mayWrite, unix.O_RDONLY | unix.O_CREAT: mayWrite,
		unix.O_WRONLY | unix.O_APPEND: appends, unix.O_WRONLY: writes, unix.O_RDWR | unix.O_CREAT | unix.O_TRUNC: writes,
	} {
		if got := useOfOpen(flags); got != want {
			t.Errorf("%#o: %d, want %d", flags, got, want)
		}
	}
}
