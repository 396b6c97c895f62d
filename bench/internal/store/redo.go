package store

import (
	"encoding/json"
	"time"
)

const redoPrefix = "redo"

// RedoOrder says that some runs are to be made again. From then on only records with its stamp count,
// so an interrupted redo leaves gaps that the next run fills, and never a mix of old and new results.
type RedoOrder struct {
	// Stamp is the time of the order in microseconds, which ranks the orders of separate folders. It exceeds
	// every earlier stamp of its runs, whatever the clock says.
	Stamp int64    `json:"stamp"`
	Runs  []string `json:"runs"`
}

// Redo returns the stamp that a new record of a run must carry.
func (r *Runs) Redo(id string) int64 { return r.redo[id] }

// OrderRedo sets the records of some runs aside, and returns the order to save. Runs under an unfinished
// order stay with that, so a repeated command goes on where it stopped; remade counts those that are done.
func (r *Runs) OrderRedo(ids []string) (order RedoOrder, remade int) {
	unfinished := map[int64]bool{}
	for _, id := range ids {
		if r.redo[id] != 0 && r.ByID[id] == nil {
			unfinished[r.redo[id]] = true
		}
	}
	order.Stamp = time.Now().UnixMicro()
	for _, id := range ids {
		if !unfinished[r.redo[id]] {
			order.Runs = append(order.Runs, id)
			order.Stamp = max(order.Stamp, r.redo[id]+1)
		} else if r.ByID[id] != nil {
			remade++
		}
	}
	r.obey(order)
	return order, remade
}

// SaveRedo stores an order, unless it is empty.
func (s Store) SaveRedo(order RedoOrder) error {
	if len(order.Runs) == 0 {
		return nil
	}
	content, err := json.Marshal(order)
	if err != nil {
		return err
	}
	_, err = s.keep(redoPrefix, ".json", content)
	return err
}

func (r *Runs) readRedo(path string) error {
	order, err := readOnce[RedoOrder](r, path,
		"this record of a --redo is damaged; if that was interrupted, some old runs still count, so give it again")
	r.obey(order)
	return err
}

func (r *Runs) obey(order RedoOrder) {
	for _, id := range order.Runs {
		r.supersede(id, order.Stamp)
	}
}

// supersede forgets a run's record if that is from before the stamp.
func (r *Runs) supersede(id string, stamp int64) {
	if stamp > r.redo[id] {
		r.redo[id] = stamp
		delete(r.ByID, id)
	}
}
