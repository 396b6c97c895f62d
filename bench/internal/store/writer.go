package store

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/reports/study"
)

// Writer appends runs to a file of its own. It is not safe for concurrent use.
type Writer struct {
	store  Store
	file   *os.File
	synced time.Time
	common map[string]commonList // by program
}

// NewWriter creates no file until there is a run to store.
func (s Store) NewWriter() *Writer { return &Writer{store: s, common: map[string]commonList{}} }

// Append stores a run with one write, so a killed process loses nothing that was finished. The file
// reaches the disk about once a second, and on Close. redo is the stamp of the run's RedoOrder, or 0.
// files is nil for a solver in Go.
func (w *Writer) Append(run *study.Run, detail study.Detail, redo int64, files *footprint.List) error {
	if err := w.append(run, detail, redo, files); err != nil {
		return fmt.Errorf("cannot store a run: %w; the runs stored so far are safe", err)
	}
	return nil
}

func (w *Writer) append(run *study.Run, detail study.Detail, redo int64, files *footprint.List) error {
	stored, err := w.storeFiles(run.Program, files)
	if err != nil {
		return err
	}
	line, err := encodeLine(head{Format, run, redo, stored}, detail)
	if err != nil {
		return err
	}
	if w.file == nil {
		name := fmt.Sprintf("runs-%s-%s.jsonl", time.Now().UTC().Format("20060102T150405"), strings.ToLower(rand.Text()[:10]))
		if w.file, err = os.OpenFile(w.store.Path(name), os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666); err != nil {
			return err
		}
	}
	if _, err := w.file.Write(line); err != nil {
		// The file may now end in half a line, which no later run may be joined to.
		w.file.Close()
		w.file = nil
		return err
	}
	if time.Since(w.synced) < time.Second {
		return nil
	}
	w.synced = time.Now()
	return w.file.Sync()
}

// Close flushes the file.
func (w *Writer) Close() error {
	if w.file == nil {
		return nil
	}
	return cmp.Or(w.file.Sync(), w.file.Close())
}
