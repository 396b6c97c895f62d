package ccp

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const (
	maxNodes         = 1_000_000
	maxClusters      = 100_000
	maxHandoverNodes = 20_000
)

func isClusterType(word string) bool {
	return strings.EqualFold(word, "ds") || strings.EqualFold(word, "ss")
}

func recogniseCCPLIB(f *text.File) bool {
	s := f.Scan()
	s.Word("")
	s.Word("")
	return isClusterType(s.Word(""))
}

// readCCPLIB also reads MDGPLIB files, which lack the weights.
func readCCPLIB(f *text.File, _ instances.Options) (instances.Instance, error) {
	s := f.Scan()
	n := s.Int("the number of nodes", 1, maxNodes)
	p := s.Int("the number of clusters", 1, maxClusters)
	if word := s.Word("`ds` or `ss`"); !isClusterType(word) {
		s.Failf("expected `ds` or `ss` after the two counts, found %.40q", word)
	}
	limitsLine := s.Line()
	in := &Instance{}
	for k := 0; k < p && s.Err() == nil; k++ {
		lower, upper := s.NonNegative("a lower limit"), s.NonNegative("an upper limit")
		if lower > upper {
			s.Failf("cluster %d has a lower limit of %s, above its upper limit of %s", k, text.Number(lower), text.Number(upper))
		}
		in.Lower, in.Upper = append(in.Lower, lower), append(in.Upper, upper)
	}
	if strings.EqualFold(s.Peek(), "W") {
		s.Word("")
		in.Weights = s.Floats("a node's weight", n, s.NonNegative)
	} else {
		in.Weights = slices.Repeat([]float64{1}, n)
	}
	if s.MoreOnLine() {
		s.End("the limits and weights")
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	if err := in.checkLimits(f, limitsLine); err != nil {
		return nil, err
	}
	return in, in.readEdges(f, s)
}

func scanEdge(s *text.Scanner, n int) Edge {
	i := s.Int("a node's index", 0, n-1)
	whole := s.MoreOnLine()
	j := s.Int("a node's index", 0, n-1)
	if !whole || !s.MoreOnLine() {
		s.Failf("an edge needs two nodes and a benefit on one line; is the file cut short?")
	}
	benefit := s.Float("a benefit")
	if s.MoreOnLine() {
		s.Failf("an edge's line holds two nodes and a benefit, but this one has more")
	}
	if i == j && benefit != 0 {
		s.Failf("node %d has a benefit with itself", i)
	}
	return Edge{I: int32(min(i, j)), J: int32(max(i, j)), Benefit: benefit}
}

func comparePairs(a, b Edge) int { return cmp.Or(cmp.Compare(a.I, b.I), cmp.Compare(a.J, b.J)) }

func (in *Instance) readEdges(f *text.File, s *text.Scanner) error {
	const shortestLine = len("0 1 1\n")
	n, top := len(in.Weights), *s
	edges := make([]Edge, 0, min(bytes.Count(f.Data, []byte("\n"))+1, len(f.Data)/shortestLine))
	everyPairSoFar, expected := true, Edge{I: 0, J: 1}
	for s.More() {
		e := scanEdge(s, n)
		if e.I == e.J {
			continue
		}
		everyPairSoFar = everyPairSoFar && comparePairs(e, expected) == 0
		if expected.J++; int(expected.J) == n {
			expected = Edge{I: expected.I + 1, J: expected.I + 2}
		}
		edges = append(edges, e)
	}
	if s.Err() != nil {
		return s.Err()
	}
	if pairs := n * (n - 1) / 2; everyPairSoFar && len(edges) < pairs {
		f.Warnf(s.Line(), "the file lists the pairs in order but ends after %d of %d; it may be cut short", len(edges), pairs)
	}
	if !everyPairSoFar {
		slices.SortFunc(edges, comparePairs)
	}
	for at := 1; at < len(edges); at++ {
		if comparePairs(edges[at-1], edges[at]) == 0 && edges[at-1] != edges[at] {
			return conflict(&top, n, edges[at])
		}
	}
	in.Edges = slices.DeleteFunc(slices.Compact(edges), func(e Edge) bool { return e.Benefit == 0 })
	return nil
}

// conflict reads the edges again to find the two lines that disagree about a pair.
func conflict(s *text.Scanner, n int, pair Edge) error {
	firstLine, first := 0, Edge{}
	for s.More() {
		switch e := scanEdge(s, n); {
		case comparePairs(e, pair) != 0:
		case firstLine == 0:
			firstLine, first = s.Line(), e
		case e != first:
			s.Failf("nodes %d and %d have the benefit %s here, but %s on line %d",
				e.I, e.J, text.Number(e.Benefit), text.Number(first.Benefit), firstLine)
		}
	}
	return s.Err()
}

func recogniseHandover(f *text.File) bool {
	shape := f.Shape(2)
	return slices.Equal(shape, []int{1, 1}) || len(shape) > 0 && shape[0] >= 3
}

// readHandover adds both directions of a pair into one edge, so the objective is the sum of the
// whole matrix over the split pairs.
func readHandover(f *text.File, _ instances.Options) (instances.Instance, error) {
	s := f.Scan()
	n := s.Int("the number of base stations", 1, maxHandoverNodes)
	p := s.Int("the number of controllers", 1, maxClusters)
	capacity := s.NonNegative("the capacity")
	limitsLine := s.Line()
	in := &Instance{Handover: true, Lower: make([]float64, p), Upper: slices.Repeat([]float64{capacity}, p)}
	in.Weights = s.Floats("a base station's traffic", n, s.NonNegative)
	var directed []Edge
	for at := 0; at < n*n && s.Err() == nil; at++ {
		i, j := int32(at/n), int32(at%n)
		if count := s.Float("an entry of the handover matrix"); count != 0 && i != j {
			directed = append(directed, Edge{I: min(i, j), J: max(i, j), Benefit: count})
		}
	}
	s.End("the handover matrix")
	if fault, failed := errors.AsType[*text.Error](s.Err()); failed && slices.Equal(f.Shape(1), []int{3}) {
		fault.Cause += " (read as a handover file; for a knapsack, say --problem knapsack)"
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	slices.SortFunc(directed, comparePairs)
	for _, e := range directed {
		if last := len(in.Edges) - 1; last >= 0 && comparePairs(in.Edges[last], e) == 0 {
			in.Edges[last].Benefit += e.Benefit
		} else {
			in.Edges = append(in.Edges, e)
		}
	}
	return in, in.checkLimits(f, limitsLine)
}

// checkLimits refuses limits that plainly admit no solution. The full question is bin packing.
func (in *Instance) checkLimits(f *text.File, line int) error {
	const impossible = "no solution can meet the limits: "
	total, heaviest := floats.Sum(in.Weights), floats.MaxIdx(in.Weights)
	least, most, widest := floats.Sum(in.Lower), floats.Sum(in.Upper), floats.Max(in.Upper)
	needing := floats.Count(func(lower float64) bool { return lower > 0 }, in.Lower)
	switch {
	case total > most*(1+Slack):
		return f.Errorf(line, impossible+"the nodes weigh %s, but the upper limits add up to %s", text.Number(total), text.Number(most))
	case total < least*(1-Slack):
		return f.Errorf(line, impossible+"the nodes weigh %s, but the lower limits add up to %s", text.Number(total), text.Number(least))
	case in.Weights[heaviest] > widest*(1+Slack):
		return f.Errorf(line, impossible+"node %d weighs %s, but no cluster holds more than %s",
			heaviest, text.Number(in.Weights[heaviest]), text.Number(widest))
	case needing > len(in.Weights):
		return f.Errorf(line, impossible+"%d clusters need a node, but there are %d nodes", needing, len(in.Weights))
	}
	return nil
}
