package store

import (
	"encoding/json"
	"maps"

	"github.com/tabulab/tabulab/reports/study"
)

const adoptedPrefix = "adopted"

// adoptions map the ID that a run was stored under to the wider one that it also counts for. A run is
// adopted once, so it stays tied to the files that were there at that time.
type adoptions map[string]string

// Unadopted returns a stored run, unless it counts for another ID already.
func (r *Runs) Unadopted(id string) *study.Run {
	if r.adopted[id] != "" {
		return nil
	}
	return r.ByID[id]
}

// Adopt lets a stored run count for a wider ID. SaveAdoptions makes that last.
func (r *Runs) Adopt(id, wider string) {
	r.adopted[id], r.unsaved[id] = wider, wider
	r.addAs(wider, r.ByID[id], 0)
}

// SaveAdoptions stores the adoptions since the last call.
func (s Store) SaveAdoptions(r *Runs) error {
	if len(r.unsaved) == 0 {
		return nil
	}
	content, err := json.Marshal(r.unsaved)
	if err != nil {
		return err
	}
	clear(r.unsaved)
	_, err = s.keep(adoptedPrefix, ".json", content)
	return err
}

func (r *Runs) readAdoptions(path string) error {
	read, err := readOnce[adoptions](r, path, "this list of older runs that still count is damaged; `tabulab run` judges them again")
	maps.Copy(r.adopted, read)
	return err
}

func (r *Runs) applyAdoptions() {
	for id, wider := range r.adopted {
		if run := r.ByID[id]; run != nil {
			r.addAs(wider, run, 0)
		}
	}
}
