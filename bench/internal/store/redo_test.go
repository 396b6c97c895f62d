package store

import (
	"slices"
	"testing"

	"github.com/tabulab/tabulab/reports/study"
)

func TestAnInterruptedRedoLeavesGapsAndGoesOn(t *testing.T) {
	s, _, _ := written(t)
	runs, _ := Read(s)
	ids := []string{"a", "b"}
	order, _ := runs.OrderRedo(ids)
	if err := s.SaveRedo(order); err != nil {
		t.Fatal(err)
	}
	w := s.NewWriter()
	defer w.Close()
	if err := w.Append(&study.Run{ID: "a", Status: study.OK, Objective: new(7.0)}, study.Detail{}, order.Stamp); err != nil {
		t.Fatal(err)
	}
	runs, _ = Read(s)
	if *runs.ByID["a"].Objective != 7 || runs.ByID["b"] != nil || runs.ByID["c"] == nil {
		t.Fatalf("want the new a, no b and the old c; got %v", runs.ByID)
	}
	again, remade := runs.OrderRedo(ids)
	if again.Runs != nil || remade != 1 || runs.Redo("b") != order.Stamp {
		t.Errorf("the same order must go on: got %v with %d remade", again, remade)
	}
}

func TestARedoOutranksOneFromAFastClock(t *testing.T) {
	const future = 1 << 60
	runs, _ := Read()
	runs.add(&study.Run{ID: "a", Status: study.OK}, future)
	order, _ := runs.OrderRedo([]string{"a"})
	if order.Stamp <= future || !slices.Equal(order.Runs, []string{"a"}) || runs.ByID["a"] != nil {
		t.Errorf("got %v, leaving %v", order, runs.ByID)
	}
}
