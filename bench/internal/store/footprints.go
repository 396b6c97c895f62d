package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

const (
	filesPrefix = "files"
	// maxOwnFiles is the most files that a record lists itself.
	maxOwnFiles = 20
)

// storedFiles is a footprint as a record has it: the name of a list in the store, and the files beyond that list.
type storedFiles struct {
	Files     string           `json:"files,omitempty"`
	MoreFiles []footprint.File `json:"more_files,omitempty"`
}

func (s Store) keepList(list *footprint.List) (string, error) {
	content, err := json.Marshal(list)
	if err != nil {
		return "", err
	}
	return s.keep(filesPrefix, ".json", content)
}

// commonList is what the runs of one program have had in common so far.
type commonList struct {
	name string
	*footprint.List
}

// storeFiles keeps the lists few, although each run may have a file or two of its own.
func (w *Writer) storeFiles(program string, list *footprint.List) (stored storedFiles, err error) {
	if list == nil {
		return stored, nil
	}
	common, shared := w.common[program], *list
	if common.List != nil && common.Dir == list.Dir && common.Guessed == list.Guessed {
		shared.Files = nil
		for _, file := range list.Files {
			if _, both := slices.BinarySearchFunc(common.Files, file, footprint.Compare); both {
				shared.Files = append(shared.Files, file)
			} else {
				stored.MoreFiles = append(stored.MoreFiles, file)
			}
		}
		if len(stored.MoreFiles) > maxOwnFiles {
			shared, stored.MoreFiles = *list, nil
		} else if len(shared.Files) == len(common.Files) {
			stored.Files = common.name
			return stored, nil
		}
	}
	stored.Files, err = w.store.keepList(&shared)
	w.common[program] = commonList{stored.Files, &shared}
	return stored, err
}

// damagedList stands for a list that cannot be read. No disk agrees with it.
func damagedList(path string) *footprint.List {
	return &footprint.List{Files: []footprint.File{{Path: path, SHA256: "damaged"}}}
}

// footprint reads the list that a record in a store's folder names.
func (r *Runs) footprint(dir string, stored storedFiles) footprint.Footprint {
	if stored.Files == "" {
		return nil
	}
	shared := r.lists[stored.Files]
	if shared == nil {
		path, _ := filepath.Abs(filepath.Join(dir, filepath.Base(stored.Files)))
		list := new(footprint.List)
		if content, err := os.ReadFile(path); err != nil || json.Unmarshal(content, list) != nil {
			r.Warnings = append(r.Warnings, path+": this list of the files that runs used is missing or damaged; `tabulab run` makes them again")
			list = damagedList(path)
		}
		shared = footprint.Footprint{list}
		r.lists[stored.Files] = shared
	}
	if stored.MoreFiles == nil {
		return shared
	}
	return footprint.Footprint{shared[0], {Dir: shared[0].Dir, Guessed: shared[0].Guessed, Files: stored.MoreFiles}}
}
