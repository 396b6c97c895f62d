package store

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/tabulab/tabulab/reports/atomicfile"
)

const originsPrefix = "origins"

// SaveOrigins stores, as JSON, where the files of a plan are.
func (s Store) SaveOrigins(origins []byte) error {
	_, err := s.keep(originsPrefix, ".json", origins)
	return err
}

// OriginFiles lists what SaveOrigins has written. Older stores have none.
func (s Store) OriginFiles() []string { return s.named(originsPrefix + "-") }

func (s Store) named(prefix string) (paths []string) {
	files, _ := os.ReadDir(s.dir)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), prefix) {
			paths = append(paths, s.Path(file.Name()))
		}
	}
	return paths
}

// SpecFiles lists the specs of the current plan, its own first. A merged plan names none, and gets all.
func (s Store) SpecFiles() (paths []string) {
	var plan struct{ Specs []string }
	_, content, _ := s.currentPlan()
	if json.Unmarshal(content, &plan) != nil || len(plan.Specs) == 0 {
		return s.named("spec-")
	}
	for _, name := range plan.Specs {
		paths = append(paths, s.Path(filepath.Base(name)))
	}
	return paths
}

// Editor rewrites the content of a store. JSON must stay JSON.
type Editor interface {
	JSON([]byte) []byte
	Text(string) string
}

// CopyEdited writes the runs, plans and specs of this store to another, and nothing that only serves
// work under way, such as locks, leases and Slurm's files. It counts the lines that it could not read.
func (s Store) CopyEdited(target Store, editor Editor) (dropped int, err error) {
	files, err := os.ReadDir(s.dir)
	if err != nil {
		return 0, err
	}
	for _, file := range files {
		name := file.Name()
		var edit func([]byte) []byte
		switch {
		case file.IsDir() || name[0] == '.':
			continue
		case strings.HasSuffix(name, ".jsonl"):
			err := atomicfile.Write(target.Path(name), func(w io.Writer) error {
				count, err := copyLines(w, s.Path(name), editor)
				dropped += count
				return err
			})
			if err != nil {
				return dropped, err
			}
			continue
		case name == currentFile || isKept(name, redoPrefix) || isKept(name, adoptedPrefix):
			edit = bytes.Clone
		case isKept(name, "plan") || isKept(name, originsPrefix) || isKept(name, filesPrefix) || isKept(name, trustedPrefix):
			edit = editor.JSON
		case strings.HasPrefix(name, "spec-"):
			edit = func(content []byte) []byte { return []byte(editor.Text(string(content))) }
		default:
			continue
		}
		content, err := os.ReadFile(s.Path(name))
		if err != nil {
			return dropped, err
		}
		if err := atomicfile.WriteBytes(target.Path(name), edit(content)); err != nil {
			return dropped, err
		}
	}
	return dropped, nil
}

// copyLines gives a new checksum only to lines whose old one holds.
func copyLines(w io.Writer, path string, editor Editor) (dropped int, err error) {
	f, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer f.Close()
	for reader := bufio.NewReader(f); ; {
		line, readErr := reader.ReadBytes('\n')
		line = bytes.TrimSpace(line)
		if _, err := new(decoder).line(line); err == nil {
			body := editor.JSON(line[:len(line)-checksumBytes])
			if _, err := fmt.Fprintf(w, "%s%s\n", body, seal(body)); err != nil {
				return dropped, err
			}
		} else if len(line) > 0 {
			dropped++
		}
		if readErr == io.EOF {
			return dropped, nil
		}
		if readErr != nil {
			return dropped, readErr
		}
	}
}
