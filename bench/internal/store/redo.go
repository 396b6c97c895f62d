package store

import (
	"encoding/json"
	"maps"
	"slices"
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
	// Aside marks the order of one shard for the runs of others. Its stamp is the least that sets their records aside.
	Aside bool `json:"aside,omitempty"`
}

// Redo returns the stamp that a new record of a run must carry.
func (r *Runs) Redo(id string) int64 { return r.redo[id] }

// OrderRedo sets the records of some runs aside, and returns the orders to save. others are the runs of other
// shards in the same cells. They are set aside too, unless one of those shards has begun this redo.
func (r *Runs) OrderRedo(own, others []string) []RedoOrder {
	if len(own) == 0 {
		return nil
	}
	orders := []RedoOrder{{Stamp: time.Now().UnixMicro(), Runs: own}}
	joins := true
	for _, id := range own {
		orders[0].Stamp = max(orders[0].Stamp, r.redo[id]+1)
		joins = joins && r.aside[id] == r.redo[id] && r.redo[id] != 0 && r.ByID[id] == nil
	}
	byStamp := map[int64][]string{}
	for _, id := range others {
		byStamp[r.redo[id]+1] = append(byStamp[r.redo[id]+1], id)
	}
	for _, stamp := range slices.Sorted(maps.Keys(byStamp)) {
		if !joins {
			orders = append(orders, RedoOrder{Stamp: stamp, Runs: byStamp[stamp], Aside: true})
		}
	}
	for _, order := range orders {
		r.obey(order)
	}
	return orders
}

// SaveRedo stores orders.
func (s Store) SaveRedo(orders []RedoOrder) error {
	for _, order := range slices.Backward(orders) { // so that a crash leaves too few runs, and no mix
		content, err := json.Marshal(order)
		if err == nil {
			_, err = s.keep(redoPrefix, ".json", content)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *Runs) readRedo(path string) error {
	order, err := readOnce[RedoOrder](r, path,
		"this record of a --redo is damaged; if that was interrupted, some old runs still count, so give it again")
	r.obey(order)
	return err
}

func (r *Runs) obey(order RedoOrder) {
	for _, id := range order.Runs {
		if r.supersede(id, order.Stamp); order.Aside {
			r.aside[id] = max(r.aside[id], order.Stamp)
		}
	}
}

// supersede forgets a run's record if that is from before the stamp.
func (r *Runs) supersede(id string, stamp int64) {
	if stamp > r.redo[id] {
		r.redo[id] = stamp
		delete(r.ByID, id)
	}
}
