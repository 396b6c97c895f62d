package store

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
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

// planHead is a stored plan without its study.
type planHead struct {
	Specs, Merged []string
	Invocation    *Invocation
}

func (s Store) currentHead() (head planHead) {
	_, content, _ := s.currentPlan()
	_ = json.Unmarshal(content, &head) // Plan says what is wrong with it
	return head
}

// SpecFiles lists the specs of the current plan, its own first. A plan that an earlier release merged names none, and gets all.
func (s Store) SpecFiles() (paths []string) {
	head := s.currentHead()
	for _, name := range slices.Concat(head.Specs, head.Merged) {
		paths = append(paths, s.Path(filepath.Base(name)))
	}
	if paths == nil {
		return s.named("spec-")
	}
	return paths
}

// Invocation returns that of the current plan, if it is known, and whether the plan was merged from several.
func (s Store) Invocation() (invocation *Invocation, merged bool) {
	head := s.currentHead()
	return head.Invocation, len(head.Specs) == 0
}

// Extract chooses and rewrites what a copy of a store holds.
type Extract struct {
	JSON  func([]byte) []byte // must leave JSON
	Keeps func(*study.Run) bool
	Specs [][]byte // in place of those of SpecFiles
}

// CopyExtract writes the current plan to another store, with its specs and the chosen runs. It counts the lines that it could not read.
func (s Store) CopyExtract(target Store, extract Extract) (dropped int, err error) {
	files, err := os.ReadDir(s.dir)
	if err != nil {
		return 0, err
	}
	planPath, _, _ := s.currentPlan()
	copies, lists := map[string][]byte{}, map[string]bool{}
	for at, path := range s.SpecFiles() {
		copies[filepath.Base(path)] = extract.Specs[at]
	}
	for _, file := range files {
		switch name := file.Name(); {
		case file.IsDir() || name[0] == '.':
		case strings.HasSuffix(name, ".jsonl"):
			count, err := copyLines(target.Path(name), s.Path(name), extract, lists)
			if dropped += count; err != nil {
				return dropped, err
			}
		case name == currentFile || isKept(name, redoPrefix) || isKept(name, adoptedPrefix) || isKept(name, trustedPrefix) ||
			name == filepath.Base(planPath):
			content, err := os.ReadFile(s.Path(name))
			if err != nil {
				return dropped, err
			}
			for _, list := range listName.FindAll(content, -1) {
				lists[string(list)] = true
			}
			if copies[name] = content; isKept(name, trustedPrefix) || isKept(name, "plan") {
				copies[name] = extract.JSON(content)
			}
		}
	}
	for name := range lists {
		if content, err := os.ReadFile(s.Path(name)); err == nil { // a reader takes a missing one for unknown files
			copies[name] = extract.JSON(content)
		}
	}
	for name, content := range copies {
		if err := atomicfile.WriteBytes(target.Path(name), content); err != nil {
			return dropped, err
		}
	}
	return dropped, nil
}

var listName = regexp.MustCompile(filesPrefix + `-[0-9a-f]+\.json`)

// copyLines gives a new checksum only to lines whose old one holds. It notes the lists of files that they name.
func copyLines(to, from string, extract Extract, lists map[string]bool) (dropped int, err error) {
	f, err := os.Open(from)
	if err != nil {
		return 0, err
	}
	defer f.Close()
	kept := 0
	err = atomicfile.Write(to, func(w io.Writer) error {
		for reader := bufio.NewReader(f); ; {
			line, readErr := reader.ReadBytes('\n')
			line = bytes.TrimSpace(line)
			if record, err := new(decoder).line(line); err == nil && extract.Keeps(record.Run) {
				if kept++; record.Files != "" {
					lists[filepath.Base(record.Files)] = true
				}
				body := extract.JSON(line[:len(line)-checksumBytes])
				if _, err := fmt.Fprintf(w, "%s%s\n", body, seal(body)); err != nil {
					return err
				}
			} else if err != nil && len(line) > 0 {
				dropped++
			}
			if readErr == io.EOF {
				return nil
			} else if readErr != nil {
				return readErr
			}
		}
	})
	if err == nil && kept == 0 {
		err = os.Remove(to)
	}
	return dropped, err
}
