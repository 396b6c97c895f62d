package footprint

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	// MaxGuessed is the most files that Nearby lists.
	MaxGuessed   = 5000
	maxDataBytes = 64 << 20
)

var (
	// ScriptTypes are the endings of the arguments that count as a part of their command. Stored IDs depend on them.
	ScriptTypes = strings.Fields(".py .pyz .jar .class .r .jl .sh .bash .rb .pl .js .mjs .ts .m .lua .awk .dll .exe .go .java .ps1 .bat")
	// CodeTypes are the endings of other code.
	CodeTypes = strings.Fields(".so .dylib .c .cc .cpp .mod .mzn")
	magics    = []string{"#!", "\x7fELF", "\xcf\xfa\xed\xfe", "\xca\xfe\xba\xbe"}

	logTypes    = strings.Fields(".log .out .err .pyc")
	reportNames = strings.Fields("numbers.tex setup.tex traces.csv store tables plots records race " +
		"report.html report.json report.md runs.csv tune.json")
	specKey = regexp.MustCompile(`(?m)(^|[{,] *)(algorithms|include):`)
)

// HasType reports whether a path has one of the endings.
func HasType(path string, types ...[]string) bool {
	ending := strings.ToLower(filepath.Ext(path))
	return slices.ContainsFunc(types, func(endings []string) bool { return slices.Contains(endings, ending) })
}

// IsCode goes by a file's type and the start of its content. The right to execute does not tell: on some
// disks every log has it.
func IsCode(path string, start []byte) bool {
	return HasType(path, ScriptTypes, CodeTypes) ||
		slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) })
}

// Start returns up to so many bytes of a regular file, or nil.
func Start(path string, most int64) (content []byte) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if f, err := os.Open(path); err == nil {
		content, _ = io.ReadAll(io.LimitReader(f, most))
		f.Close()
	}
	return content
}

// Nearby lists, without checksums, the files in and below some folders that a program might use, the nearest first.
// It leaves out hidden files, logs, specs and results. cut is whether there are more than MaxGuessed.
func Nearby(folders []string) (files []File, cut bool) {
	entered := map[string]bool{}
	for next := 0; next < len(folders); next++ {
		dir := folders[next]
		resolved, _ := filepath.EvalSymlinks(dir)

		if entered[resolved] {
			continue
		}
		entered[resolved] = true
		isResults := holdsStore(dir)
		entries, _ := os.ReadDir(dir) // what cannot be listed cannot be guessed
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			if entry.Name()[0] == '.' || isResults && slices.Contains(reportNames, entry.Name()) {
				continue
			}
			if info, err := os.Stat(path); err == nil && info.IsDir() {
				folders = append(slices.Clip(folders), path)
			} else if role, matters := roleOf(path); matters {
				files = append(files, File{Path: path, Role: role})
			}
			if len(files) > MaxGuessed || len(folders) > MaxGuessed {
				return files[:min(len(files), MaxGuessed)], true
			}
		}
	}
	return files, false
}

// IsResult reports whether tabulab writes a path, when its result folder is dir.
func IsResult(dir, path string) bool {
	return Within(dir, path) && slices.ContainsFunc(reportNames, func(name string) bool { return Within(filepath.Join(dir, name), path) })
}

func holdsStore(dir string) bool {
	entries, _ := os.ReadDir(filepath.Join(dir, "store"))
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		return strings.HasPrefix(entry.Name(), ".run") || strings.HasPrefix(entry.Name(), "runs-")
	})
}

func roleOf(path string) (role Role, matters bool) {
	stamp, _ := StampOf(path)
	switch {
	case stamp == Stamp{}:
		return "", false
	case IsCode(path, Start(path, 4)):
		return "", true
	case HasType(path, []string{".yaml", ".yml"}):
		return Data, !specKey.Match(Start(path, 1<<20))
	}
	return Data, !HasType(path, logTypes) && stamp.Size <= maxDataBytes
}
