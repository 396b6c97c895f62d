package store

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Format is the version of what this package writes.
const Format = 1

// Store is the store of one result folder.
type Store struct{ dir string }

// In returns the store of a result folder, which need not exist yet.
func In(resultDir string) Store { return Store{filepath.Join(resultDir, "store")} }

// Path returns the place of a file in the store.
func (s Store) Path(name ...string) string {
	return filepath.Join(append([]string{s.dir}, name...)...)
}

// Runs holds what has been read from stores. The runs share their maps, so nothing may change those.
type Runs struct {
	ByID     map[string]*study.Run
	Warnings []string

	read map[string]position // by file
	// By run, the stamp of the latest order to make it again, and that of the latest from another shard.
	redo, aside map[string]int64

	versions   map[string][]string // by job, its further IDs
	footprints map[*study.Run]footprint.Footprint
	lists      map[string]footprint.Footprint // by name

	batches []adoptions
	unsaved []Adoption
	adopted map[string]Adoption // by the ID that it gives
	given   map[string]bool     // the IDs of the runs that count under another

	decoder decoder
}

type position struct {
	offset int64
	line   int
	size   int64 // of the file at the last look, with any unfinished line
}

// Read reads the runs of one or more stores.
func Read(stores ...Store) (*Runs, error) {
	runs := &Runs{
		ByID: map[string]*study.Run{}, read: map[string]position{}, redo: map[string]int64{}, aside: map[string]int64{},
		versions: map[string][]string{}, footprints: map[*study.Run]footprint.Footprint{}, lists: map[string]footprint.Footprint{},
		adopted: map[string]Adoption{}, given: map[string]bool{},
	}
	for _, s := range stores {
		if err := runs.Update(s); err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// Update adds what has been written to a store since the last look. It opens only files that are new or have grown.
func (r *Runs) Update(s Store) error {
	files, err := os.ReadDir(s.dir)
	if err != nil && !os.IsNotExist(err) {
		return err
	}
	for _, file := range files {
		var err error
		switch name := file.Name(); {
		case isKept(name, redoPrefix):
			err = r.readRedo(s.Path(name))
		case isKept(name, adoptedPrefix):
			err = r.readReleasedAdoptions(s.Path(name))
		case isKept(name, trustedPrefix):
			err = r.readAdoptions(s.Path(name))
		case strings.HasSuffix(name, ".jsonl") && !strings.HasPrefix(name, "."):
			err = r.readFile(s.Path(name))
		}
		if err != nil {
			return err
		}
	}
	r.applyAdoptions()
	return nil
}

// readOnce decodes a file that never changes. One that was read before, or is damaged, gives the zero value.
func readOnce[T any](r *Runs, path, ifDamaged string) (T, error) {
	var none, value T
	if _, known := r.read[path]; known {
		return none, nil
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return none, err
	}
	r.read[path] = position{}
	if json.Unmarshal(content, &value) != nil {
		r.Warnings = append(r.Warnings, path+": "+ifDamaged)
		return none, nil
	}
	return value, nil
}

func (r *Runs) readFile(path string) error {
	at, known := r.read[path]
	if known && hasSize(path, at.size) {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	defer func() { r.read[path] = at }()
	if _, err := f.Seek(at.offset, io.SeekStart); err != nil {
		return err
	}
	for reader := bufio.NewReaderSize(f, 1<<16); ; {
		line, readErr := reader.ReadSlice('\n') // which makes no copy
		if readErr == bufio.ErrBufferFull {
			start := slices.Clone(line)
			line, readErr = reader.ReadBytes('\n')
			line = append(start, line...)
		}
		if readErr != nil && readErr != io.EOF {
			return readErr
		}
		record, err := r.decoder.line(line)
		switch {
		case err == nil:
			record.Detail = detailAt(path, at.offset, len(line))
			if record.Files != "" {
				r.footprints[record.Run] = r.footprint(filepath.Dir(path), record.storedFiles)
			}
			r.add(record.Run, record.Redo)
		case !errors.Is(err, errDamaged):
			return &text.Error{Path: path, Line: at.line + 1, Cause: err.Error()}
		case readErr == io.EOF:
			at.size = at.offset + int64(len(line))
			return nil // a line without its end is still being written, or its writer was killed
		case len(strings.TrimSpace(string(line))) > 0:
			r.Warnings = append(r.Warnings,
				fmt.Sprintf("%s:%d: this stored run is damaged and was skipped; `tabulab run` makes it again", path, at.line+1))
		}
		at.offset += int64(len(line))
		at.line++
	}
}

func (r *Runs) add(run *study.Run, redo int64) { r.addAs(run.ID, run, redo) }

// addAs keeps one record of a run that was made twice. Of those under the latest order to redo it, that is
// the first success, or else the last failure.
func (r *Runs) addAs(id string, run *study.Run, redo int64) {
	if redo < r.redo[id] {
		return
	}
	r.supersede(id, redo)
	known := r.ByID[id]
	if known != nil && known != run && run.ID == id {
		r.keepBoth(known, run)
	}
	switch {
	case known == nil:
	case known.Status == study.OK && (run.Status != study.OK || !run.Finished.Before(known.Finished)):
		return
	case known.Status != study.OK && run.Status != study.OK && run.Finished.Before(known.Finished):
		return
	}
	r.put(id, run)
}

func detailAt(path string, offset int64, length int) func() (study.Detail, error) {
	return func() (study.Detail, error) {
		f, err := os.Open(path)
		if err != nil {
			return study.Detail{}, err
		}
		defer f.Close()
		var record struct{ Detail study.Detail }
		err = json.NewDecoder(io.NewSectionReader(f, offset, int64(length))).Decode(&record)
		return record.Detail, err
	}
}
