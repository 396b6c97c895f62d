package store

import (
	"cmp"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	adoptedPrefix = "adopted" // the second release's form: a map from each stored ID to the one that it also counts for
	trustedPrefix = "trusted"
)

// Adoption lets a stored run count under another ID, for as long as some files are unchanged.
type Adoption struct {
	Of string `json:"of"`
	As string `json:"as"`
	// Kept is true on the user's word, and false for a run that an earlier release stored under another rule.
	Kept bool `json:"kept,omitempty"`
	storedFiles

	Footprint footprint.Footprint `json:"-"` // one list at most, if it is to be saved
}

// adoptions is the content of a file. Of two for one ID, the later holds.
type adoptions struct {
	Stamp int64      `json:"stamp"`
	Runs  []Adoption `json:"runs"`
}

// Unadopted returns a stored run, unless it counts for another ID already. A released run is adopted once,
// so it stays tied to the files that were there at that time.
func (r *Runs) Unadopted(id string) *study.Run {
	if r.given[id] {
		return nil
	}
	return r.ByID[id]
}

// Adoption returns that by which a record counts under an ID, if it was not made under it.
func (r *Runs) Adoption(id string) (Adoption, bool) {
	adoption, adopted := r.adopted[id]
	return adoption, adopted && r.ByID[id] != nil && r.ByID[id].ID != id
}

// Adopt takes effect at once. SaveAdoptions makes it last.
func (r *Runs) Adopt(a Adoption) {
	r.unsaved = append(r.unsaved, a)
	r.apply(a)
}

func (r *Runs) apply(a Adoption) {
	r.adopted[a.As], r.given[a.Of] = a, true
	if run := r.ByID[a.Of]; run != nil {
		r.addAs(a.As, run, 0)
	}
}

// SaveAdoptions stores the adoptions since the last call.
func (s Store) SaveAdoptions(r *Runs) (err error) {
	if len(r.unsaved) == 0 {
		return nil
	}
	saved, w := adoptions{time.Now().UnixMicro(), r.unsaved}, s.NewWriter()
	r.unsaved = nil
	for i, a := range saved.Runs {
		for _, list := range a.Footprint {
			if saved.Runs[i].storedFiles, err = w.storeFiles("", list); err != nil {
				return err
			}
		}
	}
	content, err := json.Marshal(saved)
	if err != nil {
		return err
	}
	_, err = s.keep(trustedPrefix, ".json", content)
	return err
}

const adoptionsDamaged = "this list of older runs that still count is damaged; `tabulab run` judges them again"

func (r *Runs) readReleasedAdoptions(path string) error {
	read, err := readOnce[map[string]string](r, path, adoptionsDamaged)
	var batch adoptions
	for _, id := range slices.Sorted(maps.Keys(read)) {
		batch.Runs = append(batch.Runs, Adoption{Of: id, As: read[id]})
	}
	r.noteAdoptions(batch)
	return err
}

func (r *Runs) readAdoptions(path string) error {
	batch, err := readOnce[adoptions](r, path, adoptionsDamaged)
	for i, a := range batch.Runs {
		batch.Runs[i].Footprint = r.footprint(filepath.Dir(path), a.storedFiles)
	}
	r.noteAdoptions(batch)
	return err
}

func (r *Runs) noteAdoptions(batch adoptions) {
	if batch.Runs != nil {
		r.batches = append(r.batches, batch)
		slices.SortStableFunc(r.batches, func(a, b adoptions) int { return cmp.Compare(a.Stamp, b.Stamp) })
	}
}

// applyAdoptions goes in the order of time, since a run may have been passed on twice.
func (r *Runs) applyAdoptions() {
	for _, batch := range append(slices.Clip(r.batches), adoptions{Runs: r.unsaved}) {
		for _, a := range batch.Runs {
			r.apply(a)
		}
	}
}
