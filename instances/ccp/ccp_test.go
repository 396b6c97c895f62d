package ccp

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

const (
	header   = "4 2 ds 2 6 3 7 W 1 2 3 4\n"
	ccplib   = header + "0 1 5\n2 0 -1.5\n1 3 2\n2 3 7\n3 2 7\n"
	mdgplib  = "4 2 ss 2 2 2 2\n0 1 5\n0 3 4\n2 3 1\n"
	handover = "3\n2\n5.5\n2.5\n3\n2\n0 4 1\n4 0 2\n3 2 0\n"
)

func TestObjectivesWorkedByHand(t *testing.T) {
	in := testbed.Read(t, Problem(), ccplib, nil)
	testbed.Evaluates(t, in, instances.Solution{0, 0, 1, 1}, 12, "")
	testbed.Evaluates(t, in, instances.Solution{0, 1, 0, 1}, 0.5, "")
	testbed.Evaluates(t, in, instances.Solution{1, 1, 0, 0}, 12, "cluster 0 weighs 7, outside its limits of 2 to 6")
	testbed.Evaluates(t, in, instances.Solution{0, 1, 1, 1}, 9, "cluster 0 weighs 1")
	testbed.Evaluates(t, in, instances.Solution{0, 0, 1}, 0, "has 3 entries")
	testbed.Evaluates(t, in, instances.Solution{0, 0, 1, 2}, 0, "entry 3")
	testbed.Evaluates(t, in, instances.Solution{0, 0.5, 1, 1}, 0, "entry 1")
	testbed.Evaluates(t, testbed.Read(t, Problem(), mdgplib, nil), instances.Solution{0, 0, 1, 1}, 6, "")
	// Both directions of each split pair count: 1 + 3 and 2 + 2.
	testbed.Evaluates(t, testbed.Read(t, HandoverProblem(), handover, nil), instances.Solution{0, 0, 1}, 8, "")
}

func TestRefusals(t *testing.T) {
	testbed.Refuses(t, Problem(), nil, map[string]string{
		"2000000000 2 ds 1 2 1 2":          "f:1: the number of nodes must be a whole number from 1 to 1000000",
		"4 2 ds 2 6 3 7 W 1 2":             "f:1: the file ends where a node's weight should follow",
		"4 2 ds 2 6 3 7 W 1 2 3 4 5\n":     `f:1: unexpected "5"`,
		"4 2 ds 7 6 3 7 W 1 2 3 4\n":       "f:1: cluster 0 has a lower limit of 7",
		"4 2 ds 2 4 3 5 W 1 2 3 4\n":       "f:1: no solution can meet the limits: the nodes weigh 10, but the upper limits add up to 9",
		"4 2 ds 6 6 6 7 W 1 2 3 4\n":       "f:1: no solution can meet the limits: the nodes weigh 10, but the lower limits add up to 12",
		"2 2 ds 0 6 0 7 W 1 9\n":           "f:1: no solution can meet the limits: node 1 weighs 9",
		header + "0 1 5\n0 4 1\n":          "f:3: a node's index must be a whole number from 0 to 3, not 4",
		header + "0 1 5\n0 2":              "f:3: an edge needs two nodes and a benefit",
		header + "0 1 NaN\n":               "f:2: a benefit must be a finite number",
		header + "0 1 +Inf\n":              "f:2: a benefit must be a finite number",
		header + "0 1 1,5\n":               `f:2: a benefit must be a number, not "1,5"; write a decimal point`,
		header + "0 1 5\n2 3 1\n\n1 0 6\n": "f:5: nodes 0 and 1 have the benefit 6 here, but 5 on line 2",
		header + "0 1 5\n0 2 1\n0 3 0\n":   "warning: f:4: the file lists the pairs in order but ends after 3 of 6",
	})
	testbed.Refuses(t, HandoverProblem(), nil, map[string]string{
		handover[:len(handover)-4]: "f:9: the file ends where an entry of the handover matrix should follow",
		handover + "7\n":           `f:10: unexpected "7"`,
		"20000\n2\n5\n":            "f:3: the file ends",
	})
}

func FuzzCCPLIB(f *testing.F)   { readertest.Fuzz(f, Problem(), nil, ccplib, mdgplib) }
func FuzzHandover(f *testing.F) { readertest.Fuzz(f, HandoverProblem(), nil, handover) }

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), nil, ccplib, mdgplib)
	readertest.Check(t, HandoverProblem(), nil, handover)
}
