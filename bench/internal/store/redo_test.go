package store

import (
	"slices"
	"testing"

	"github.com/tabulab/tabulab/reports/study"
)

func TestAnInterruptedRedoLeavesGapsAndASecondStartsAnew(t *testing.T) {
	s, _, _ := written(t)
	runs, _ := Read(s)
	ids := []string{"a", "b"}
	orders := runs.OrderRedo(ids, nil)
	order := orders[0]
	if err := s.SaveRedo(orders); err != nil {
		t.Fatal(err)
	}
	w := s.NewWriter()
	defer w.Close()
	if err := w.Append(&study.Run{ID: "a", Status: study.OK, Objective: new(7.0)}, study.Detail{}, order.Stamp, nil); err != nil {
		t.Fatal(err)
	}
	runs, _ = Read(s)
	if *runs.ByID["a"].Objective != 7 || runs.ByID["b"] != nil || runs.ByID["c"] == nil {
		t.Fatalf("want the new a, no b and the old c; got %v", runs.ByID)
	}
	if runs.OrderRedo(ids, nil); runs.ByID["a"] != nil || runs.Redo("b") <= order.Stamp {
		t.Errorf("the program may have been mended again, and yet %v counts", runs.ByID["a"])
	}
}

func TestARedoOutranksOneFromAFastClock(t *testing.T) {
	const future = 1 << 60
	runs, _ := Read()
	runs.add(&study.Run{ID: "a", Status: study.OK}, future)
	order := runs.OrderRedo([]string{"a"}, nil)[0]
	if order.Stamp <= future || !slices.Equal(order.Runs, []string{"a"}) || runs.ByID["a"] != nil {
		t.Errorf("got %v, leaving %v", order, runs.ByID)
	}
}
